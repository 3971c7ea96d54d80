// Whether the scanner's fast path earns its place: finding the directives of Linux's include/linux with it, and with
// the lexer that all else uses.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runnerImport } from "vite";
import { root } from "../../scripts/project.js";
import { corpus } from "../corpus.js";
import { median } from "../measure.js";
import { SCALE } from "../scale.js";

/** The lexer knows no language standard and takes all of these, so the fast path is told to do the same. */
const LEXING = {
  rawStrings: true,
  digitSeparators: true,
  lineComments: true,
  digraphs: true,
  trigraphs: true,
};

/** The package exports neither of the two, so they come from their source. */
const internal = async (path) => (await runnerImport(join(root, path))).module;

/** Each counts the directives of a text. The fast path gives `undefined` for a text that it refuses. */
async function counters() {
  const { directivesOf } = await internal("toolchain/source/lexer.ts");
  const { normalized, forEachDirective } = await internal("ingest/scan/directive-lines.ts");
  return {
    byLexer: (text) => directivesOf(text).length,
    byFastPath(text) {
      let count = 0;
      try {
        forEachDirective(normalized(text, LEXING), LEXING, () => count++);
      } catch (error) {
        if (error.name === "Unsupported") return undefined;
        throw error;
      }
      return count;
    },
  };
}

export default async function run(report) {
  const folder = join(corpus("linux").source, "include/linux");
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".h"));
  const texts = paths.map((path) => readFileSync(join(folder, path), "latin1"));
  const { byLexer, byFastPath } = await counters();

  let [directives, refused] = [0, 0];
  for (const [index, text] of texts.entries()) {
    const [expected, found] = [byLexer(text), byFastPath(text)];
    if (found === undefined) refused++;
    else if (found !== expected)
      throw new Error(`${paths[index]}: the lexer finds ${expected} directives, and the fast path ${found}`);
    directives += expected;
  }
  if (refused === texts.length) throw new Error("the fast path accepts no header, so nothing was compared");

  const lexer = await median(() => texts.map(byLexer), SCALE.repeats.lexing);
  const fastPath = await median(() => texts.map(byFastPath), SCALE.repeats.lexing);
  report("include/linux: read", texts.length, "headers");
  report("include/linux: refused by the fast path", refused, "headers");
  report("include/linux: directives", directives, "");
  report("include/linux: the lexer", lexer, "ms");
  report("include/linux: the fast path", fastPath, "ms");
  report("include/linux: the lexer's time over the fast path's", lexer / fastPath, "times");
}
