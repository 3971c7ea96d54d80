// Compilers do not report what `__has_include` looked for, so the possible names are read from the sources.
import { getOrCreate } from "../../base/collections.ts";
import { fromByteString } from "../../base/host/raw-text.ts";

export interface HeaderTests {
  /** The names that are written as its operand. */
  readonly tested: readonly string[];
  /** Whether an operand comes from a macro. */
  readonly testsByMacro: boolean;
}

interface Readable {
  readonly traits: HeaderTests;
  read(): string | undefined;
}

const TEST =
  /\b__has_include(?<!define\s+__has_include)(?:_next)?[\s\\]*\([\s\\]*(?:<([^<>\n]+)>|"([^"\n]+)")?/g;
const NAME_LIKE = /<([\w./+-]+)>|"([\w./+-]+)"/g;
const CONDITION_OR_DEFINITION = /^[ \t]*#[ \t]*(?:if|elif|define)\b[^\\\n]*(?:\\\r?\n?[^\\\n]*)*/gm;

export function headerTestsIn(text: string): HeaderTests {
  const tests = text.includes("__has_include") ? [...text.matchAll(TEST)] : [];
  const names = tests.map(([, angled, quoted]) => angled ?? quoted);
  return {
    tested: names.flatMap((name) => (name ? fromByteString(name) : [])),
    testsByMacro: names.includes(undefined),
  };
}

function namesLikeHeaders(text: string): string[] {
  return [...text.matchAll(NAME_LIKE)].map(([, angled, quoted]) => fromByteString(angled ?? quoted ?? ""));
}

const namesByFile = new WeakMap<Readable, readonly string[]>();

/** If an operand comes from a macro, adds everything that looks like a header name in conditions, macros and flags. */
export function namesTested(files: readonly Readable[], flags: readonly string[]): string[] {
  const written = files.flatMap((file) => file.traits.tested);
  if (!files.some((file) => file.traits.testsByMacro)) return [...new Set(written)];
  const possible = files.flatMap((file) =>
    getOrCreate(
      namesByFile,
      file,
      () => file.read()?.match(CONDITION_OR_DEFINITION)?.flatMap(namesLikeHeaders) ?? [],
    ),
  );
  return [...new Set([...written, ...possible, ...flags.flatMap(namesLikeHeaders)])];
}
