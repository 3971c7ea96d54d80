// Gets a compiler profile by running the real compiler on a small generated source.

import { rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inFolder } from "../../base/host/paths.ts";
import { makeTemporaryFolder } from "../../base/host/temporary.ts";
import { parseMessages } from "../../toolchain/dialects/gnu/messages.ts";
import type { Invocation, Runner } from "../../toolchain/process/invocation.ts";
import type { Language } from "./language.ts";

/** Plain JSON, which the cache keeps. */
export interface ProbeResult {
  readonly language: Language;
  /** Each a name and what follows it in a `#define`. */
  readonly predefined: readonly (readonly [string, string])[];
  /** The macros that the compiler computes. */
  readonly builtIn: readonly string[];
  /** The compiler's own system folders, as absolute paths: those before a unit's `-isystem`, and those after. */
  readonly leadingFolders: readonly string[];
  readonly systemFolders: readonly string[];
  /** Those that the compiler left off its list because they do not exist. */
  readonly absentFolders: readonly string[];
  /** Headers that the compiler includes implicitly, like gcc's stdc-predef.h. */
  readonly preincluded: readonly string[];
  /** For queries like `__has_builtin(x)`. Null if the compiler rejected the query. */
  readonly answers: Readonly<Record<string, string | null>>;
}

export interface Probe extends Invocation {
  readonly suffix: string;
}

const BUILT_IN_NAMES =
  `__FILE__ __LINE__ __COUNTER__ __DATE__ __TIME__ __TIMESTAMP__ __INCLUDE_LEVEL__ __BASE_FILE__
  __FILE_NAME__ __FLT_EVAL_METHOD__ __MODULE__ __STDC__ _Pragma __pragma __identifier __has_include __has_include_next
  __has_embed __has_builtin __has_constexpr_builtin __has_attribute __has_c_attribute __has_cpp_attribute
  __has_declspec_attribute __has_feature __has_extension __has_warning __is_identifier __building_module
  __is_target_arch __is_target_vendor __is_target_os __is_target_environment __is_target_variant_os
  __is_target_variant_environment`.split(/\s+/);

/** Each line of the output that starts with `@` and a word reports one trait. */
const TRAITS = [
  ...BUILT_IN_NAMES.flatMap((name) => [`#ifdef ${name}`, `@builtin "${name}"`, "#endif"]),
  ...["#define R plain", '@raw R"(a)"', "#undef R"],
  ...["#define PROBE(...) __VA_OPT__(yes)", "@vaopt PROBE(1)"],
  ...["#if 0", "#elifndef PROBE_NONE", "@elifdef yes", "#endif"],
  ...["#if true", "@true yes", "#endif"],
  ...["#if '\\377' > 0", "@unsigned yes", "#endif"],
  ...["#if L'\\0' - 1 > 0", "@wide yes", "#endif"],
  ...["%:define PROBE_DIGRAPHS yes", "@digraphs PROBE_DIGRAPHS"],
  "@trigraphs ??-",
];

/** Returns the result, or the reason for failure. */
export async function probeCompiler(
  { suffix, ...invocation }: Probe,
  queries: readonly string[],
  run: Runner,
  deadline: number,
): Promise<ProbeResult | string> {
  const folder = makeTemporaryFolder();
  try {
    const path = join(folder, `probe${suffix}`);
    const asked = queries.map((query, index) => `@${index} ${query}`);
    writeFileSync(path, [...asked, ...TRAITS, ""].join("\n"), "latin1");
    let output = "";
    const outcome = await run(
      {
        ...invocation,
        arguments: [...invocation.arguments, "-isystem", folder, "-w", "-E", "-dD", "-v", path],
      },
      { deadline, onOutput: (chunk) => (output += chunk.toString("latin1")) },
    );
    if (outcome.type !== "exited") return "the compiler gave no answer";
    const { searchList, absentFolders, errors } = parseMessages(outcome.stderr, "gcc");
    const refused = new Set(errors.map(({ file, line = 0 }) => (file === path ? line - 1 : -1)));
    if (!output.includes("@trigraphs") || [...refused].some((index) => queries[index] === undefined)) {
      return "the compiler refused the flags";
    }
    if (searchList.some(({ kind }) => kind !== "folder")) return "frameworks in the search list";
    const paths = searchList.map((entry) => inFolder(invocation.directory, entry.path));
    const marker = paths.indexOf(folder);
    const leadingFolders = paths.slice(0, marker);
    if (marker === -1 || !(await areSystemFolders(leadingFolders, { invocation, path, run, deadline })))
      return "a compiler that adds -I folders, as mpicc does";
    const traitOf = (word: string | number): string | undefined =>
      new RegExp(String.raw`^\s*@\s*${word}\s+(?:# .*\s+)*(.*)`, "m").exec(output)?.[1]?.trim();
    const { macros, preincluded } = readPreamble(output);
    const language = languageOf(macros, traitOf);
    if (language === undefined) return "a compiler or a language that the scanner does not know";
    return {
      language,
      predefined: [...macros],
      builtIn: BUILT_IN_NAMES.filter((name) => output.includes(`builtin "${name}"`) && !macros.has(name)),
      leadingFolders,
      systemFolders: paths.slice(marker + 1),
      absentFolders: absentFolders.map((name) => inFolder(invocation.directory, name)),
      preincluded,
      answers: Object.fromEntries(
        queries.map((query, index) => [query, refused.has(index) ? null : (traitOf(index) ?? null)]),
      ),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** `-v` does not mark system folders, but a compiler ignores an `-I` that names one. */
async function areSystemFolders(
  folders: readonly string[],
  {
    invocation,
    path,
    run,
    deadline,
  }: { invocation: Invocation; path: string; run: Runner; deadline: number },
): Promise<boolean> {
  if (folders.length === 0) return true;
  const flags = [...folders, dirname(path)].map((folder) => `-I${folder}`);
  const words = [...invocation.arguments, ...flags, "-w", "-E", "-v", path];
  const outcome = await run({ ...invocation, arguments: words }, { deadline, onOutput: () => undefined });
  return (
    outcome.type === "exited" && parseMessages(outcome.stderr, "gcc").searchList[0]?.path === dirname(path)
  );
}

/** Reads the predefined macros and implicit includes that `-dD` prints before the probe's text. */
function readPreamble(output: string): { macros: Map<string, string>; preincluded: string[] } {
  const macros = new Map<string, string>();
  const preincluded: string[] = [];
  let depth = 0;
  const preamble = output.slice(0, output.search(/^\s*@/m));
  for (const [, keyword, name = "", text = "", file = "", move] of preamble.matchAll(
    /^#(?:(define|undef) (\w+)(.*)| \d+ "(.*)" ([12]))/gm,
  )) {
    if (move === "1" && !file.startsWith("<") && depth++ === 0) preincluded.push(file);
    else if (move === "2" && depth > 0) depth--;
    else if (keyword === "define" && depth === 0) macros.set(name, text);
    else if (keyword === "undef" && depth === 0) macros.delete(name);
  }
  return { macros, preincluded };
}

/** Other compilers define gcc's and clang's macros too, but read text in their own ways. */
function languageOf(
  macros: ReadonlyMap<string, string>,
  traitOf: (word: string) => string | undefined,
): Language | undefined {
  const number = (name: string): number => Number.parseInt(macros.get(name) ?? "0", 10);
  const compiler = macros.has("__clang_major__") ? "clang" : "gcc";
  const major = number(compiler === "clang" ? "__clang_major__" : "__GNUC__");
  const foreign = [
    "__INTEL_COMPILER",
    "__NVCOMPILER",
    "_MSC_VER",
    "__CUDA__",
    "__HIP__",
    "__OPENCL_C_VERSION__",
  ];
  if (major < 8 || foreign.some((name) => macros.has(name))) return undefined;
  const assembly = macros.has("__ASSEMBLER__");
  const isC89 = !assembly && !macros.has("__cplusplus") && number("__STDC_VERSION__") < 199901;
  return {
    compiler,
    major,
    lexing: {
      assembly,
      rawStrings: traitOf("raw")?.startsWith("R") ?? false,
      digitSeparators: number("__cplusplus") >= 201402 || number("__STDC_VERSION__") > 201710,
      lineComments: !(isC89 && macros.has("__STRICT_ANSI__")),
      digraphs: traitOf("digraphs") === "yes",
      trigraphs: traitOf("trigraphs") === "~",
      elifdef: traitOf("elifdef") === "yes",
    },
    namedOperators: macros.has("__cplusplus"),
    trueIsOne: traitOf("true") === "yes",
    vaOpt: traitOf("vaopt") === "yes",
    unsignedWideChar: traitOf("wide") === "yes",
    unsignedChar: traitOf("unsigned") === "yes",
  };
}
