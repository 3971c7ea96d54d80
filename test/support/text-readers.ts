// The functions that read a compiler's output, a source or a command, each as a function of one text.

import { Evaluation } from "../../ingest/scan/evaluation.ts";
import { splitFlags } from "../../ingest/scan/flags.ts";
import { Headers } from "../../ingest/scan/headers.ts";
import { MacroTable } from "../../ingest/scan/macros.ts";
import { compileProgram } from "../../ingest/scan/program.ts";
import { Sites } from "../../ingest/scan/sites.ts";
import { tokenize } from "../../ingest/scan/tokens.ts";
import { Unsupported } from "../../ingest/scan/unsupported.ts";
import { unwrapLaunchers } from "../../toolchain/commands/launchers.ts";
import { dialectFor } from "../../toolchain/dialects/dialects.ts";
import { cleanFlags } from "../../toolchain/dialects/gnu/clean-flags.ts";
import { compilesIn } from "../../toolchain/dialects/gnu/compiles.ts";
import { missingNameIn, parseMessages } from "../../toolchain/dialects/gnu/messages.ts";
import { OutputReader } from "../../toolchain/dialects/gnu/output-reader.ts";
import { prerequisitesIn } from "../../toolchain/dialects/gnu/stub-headers.ts";
import { branchesIn } from "../../toolchain/dialects/msvc/branches.ts";
import { errorIn } from "../../toolchain/dialects/msvc/cl.ts";
import { cleanMsvcFlags } from "../../toolchain/dialects/msvc/clean-flags.ts";
import { compilesIn as msvcCompilesIn } from "../../toolchain/dialects/msvc/compiles.ts";
import { markerIn } from "../../toolchain/dialects/preprocessed/markers.ts";
import { LimitExceeded } from "../../toolchain/process/limits.ts";
import { lexDirectives, mayRenumberLines } from "../../toolchain/source/directives.ts";
import { FileIndex } from "../../toolchain/source/file-index.ts";
import { headerTestsIn, namesTested } from "../../toolchain/source/header-tests.ts";

const lexing = {
  rawStrings: true,
  digitSeparators: true,
  lineComments: true,
  digraphs: true,
  trigraphs: true,
  elifdef: true,
};
const bytes = (text) => Buffer.from(text, "latin1");

/** The first line is a condition, and each further one is what follows `#define M`. */
function evaluate(text) {
  const [condition, ...bodies] = text.split("\n");
  const macros = new MacroTable(new Headers(new FileIndex(), new Sites()).definitions);
  for (const body of bodies) macros.set(macros.definitions.names.idOf("M"), macros.definitions.add(body));
  const language = { compiler: "gcc", major: 12, lexing, vaOpt: true };
  return new Evaluation(tokenize(condition, "condition"), { language, macros, spend() {} }).condition();
}

function readCommand(text) {
  const words = text.split(" ");
  const recorded = { directory: "/nowhere", file: undefined };
  dialectFor(words[0]);
  unwrapLaunchers(words);
  compilesIn(words, recorded);
  splitFlags(cleanFlags(words, (path) => path === "a.c"));
}

function readMsvcCommand(text) {
  const words = text.split(" ");
  msvcCompilesIn(words, { directory: "/nowhere", file: undefined });
  cleanMsvcFlags({ arguments: ["cl", ...words], environment: [], source: "a.c" });
}

const READERS = {
  output: (text) => new OutputReader(true).write(bytes(`${text}\n`)),
  messages: (text) => parseMessages(bytes(text), "clang").errors.map(missingNameIn),
  rule: prerequisitesIn,
  clErrors: (text) => text.split("\n").map(errorIn),
  markers: (text) => text.split("\n").map(markerIn),
  branches: branchesIn,
  directives: (text) => [mayRenumberLines(text), lexDirectives(text)],
  headerTests: (text) =>
    namesTested([{ traits: { ...headerTestsIn(text), testsByMacro: true }, read: () => text }], []),
  program: (text) => compileProgram(text, lexing, new Headers(new FileIndex(), new Sites())),
  condition: evaluate,
  command: readCommand,
  msvcCommand: readMsvcCommand,
};

/** Throws only what is no orderly refusal. */
export function readWith(name, text) {
  try {
    READERS[name](text);
  } catch (error) {
    if (!(error instanceof Unsupported || error instanceof LimitExceeded)) throw error;
  }
}
