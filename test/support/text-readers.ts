// The functions that read a compiler's output, a source or a command, each as a function of one text.
import { unwrapLaunchers } from "../../ingest/commands/launchers.ts";
import { dialectFor } from "../../ingest/compilers/dialects.ts";
import { cleanFlags } from "../../ingest/compilers/gnu/clean-flags.ts";
import { compilesIn } from "../../ingest/compilers/gnu/compiles.ts";
import { missingNameIn, parseMessages } from "../../ingest/compilers/gnu/messages.ts";
import { OutputReader } from "../../ingest/compilers/gnu/output-reader.ts";
import { prerequisitesIn } from "../../ingest/compilers/gnu/stand-ins.ts";
import { LimitExceeded } from "../../ingest/compilers/limits.ts";
import { branchesIn } from "../../ingest/compilers/msvc/branches.ts";
import { cleanMsvcFlags } from "../../ingest/compilers/msvc/clean-flags.ts";
import { compilesIn as msvcCompilesIn } from "../../ingest/compilers/msvc/compiles.ts";
import { errorIn } from "../../ingest/compilers/msvc/errors.ts";
import { markerIn } from "../../ingest/compilers/preprocessed/markers.ts";
import { partFlags } from "../../ingest/scan/flags.ts";
import { Headers } from "../../ingest/scan/headers.ts";
import { MacroTable } from "../../ingest/scan/macros.ts";
import { compileProgram } from "../../ingest/scan/program.ts";
import { Reading } from "../../ingest/scan/reading.ts";
import { tokenize } from "../../ingest/scan/tokens.ts";
import { Unsupported } from "../../ingest/scan/unsupported.ts";
import { lexDirectives, mayRenumberLines } from "../../ingest/sources/directives.ts";
import { FileIndex } from "../../ingest/sources/file-index.ts";
import { headerTestsIn, namesTested } from "../../ingest/sources/header-tests.ts";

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
  const macros = new MacroTable(new Headers(new FileIndex()).definitions);
  for (const body of bodies) macros.set(macros.definitions.names.idOf("M"), macros.definitions.add(body));
  const language = { compiler: "gcc", major: 12, lexing, vaOpt: true };
  return new Reading(tokenize(condition, "condition"), { language, macros, spend() {} }).condition();
}

function readCommand(text) {
  const words = text.split(" ");
  const recorded = { directory: "/nowhere", file: undefined };
  dialectFor(words[0]);
  unwrapLaunchers(words);
  compilesIn(words, recorded);
  partFlags(cleanFlags(words, (path) => path === "a.c"));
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
  program: (text) => compileProgram(text, lexing, new Headers(new FileIndex())),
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
