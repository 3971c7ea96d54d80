import { basename, extname, resolve } from "node:path";
import { HEADER_SUFFIX } from "../../commands/suffixes.ts";
import { MAX_WORDS, TOO_MANY_WORDS } from "../../process/limits.ts";
import type { Compile } from "../dialect.ts";
import { type Option, outputOf, parseOptions, valueOfOption, wordsOf } from "./options.ts";
import { precompiledNameOf } from "./precompiled.ts";

const SOURCE_SUFFIX =
  /\.(c|C|cc|cp|cpp|CPP|cxx|c\+\+|cppm|ccm|cxxm|ixx|m|M|mm|cu|hip|cl|S|sx|h|H|hh|hp|hpp|HPP|hxx|h\+\+|tcc)$/;
const SOURCE_LANGUAGE = /^((objective-)?c(\+\+)?(-.*header|-module)?|assembler-with-cpp|cuda|hip|cl)$/;
const LINKED_SUFFIX = /\.(o|obj|lo|a|lib|so(\.\d+)*|dylib|dll|tbd|res|def|ld|lds|map)$/;
const OTHER_SOURCE_SUFFIX = /\.(s|asm|i|ii|f|for|f\d\d|fpp|rc|d|go|ad[bs]|ll|bc|pcm)$/i;

/** Finds the sources of a gcc or clang command, and gives each the command without the other inputs. */
export function compilesIn(
  flags: readonly string[],
  { directory, file }: { readonly directory: string; readonly file: string | undefined },
): Compile[] | { reason: string } {
  const all = parseOptions(flags);
  const options = all.filter((option) => !option.ordinary);
  const given = new Set(options.map(({ flag }) => flag));
  const has = (...names: string[]): boolean => names.some((name) => given.has(name));
  if (has("-cc1", "-cc1as")) return { reason: "inner steps of clang (-cc1)" };
  if (has("-M", "-MM")) return { reason: "dependency scans (-M)" };
  if (has("-") && has("-c")) return { reason: "compiles of standard input" };
  if (has("-", "--version", "--help", "-###", "-dumpversion", "-dumpmachine")) {
    return { reason: "compiler queries" };
  }

  const isRecordedFile = (path: string): boolean =>
    file !== undefined && resolve(directory, path) === resolve(directory, file);
  const inputs = classifyInputs(options, isRecordedFile);
  if (inputs.size === 0 && file !== undefined)
    return compilesIn([...flags, file], { directory, file: undefined });
  const sources = [...inputs].filter(([, kind]) => kind === "source").map(([input]) => input);
  if (sources.length === 0) {
    const other = [...inputs.values()].includes("other");
    return { reason: other ? "sources that are not preprocessed as C or C++" : "link steps" };
  }

  const output = options.map(outputOf).findLast((path) => path !== undefined);
  // A header is precompiled with or without `-c`.
  const stopsAtObject = has("-c", "-S", "-E") || precompiledNameOf(output ?? "") !== undefined;
  const writesNoObject =
    has("-S", "-E", "-emit-llvm") ||
    all.some((option) => option.flag === "-fsyntax-only") ||
    options.some((option) => valueOfOption(option, "-x", "--language")?.endsWith("-header"));
  const architectures = options.filter((option) => option.flag === "-arch");
  const common: Option[] = [];
  const places = new Map<Option, number>();
  for (const option of all) {
    if (option.ordinary || !inputs.has(option)) common.push(option);
    else places.set(option, common.length);
  }
  if (sources.length * Math.max(architectures.length, 1) * common.length > MAX_WORDS) return TOO_MANY_WORDS;
  return sources.flatMap((source) =>
    (architectures.length > 1 ? architectures : [undefined]).map((architecture) => {
      const path = source.value ?? "";
      const own = common.toSpliced(places.get(source) ?? 0, 0, source);
      const kept = architecture === undefined ? own : own.filter((option) => appliesTo(architecture, option));
      const isHeader = HEADER_SUFFIX.test(path) || /\.tcc$/i.test(path);
      const implied = has("-c") ? `${basename(path, extname(path))}.o` : undefined;
      return {
        source: path,
        object: stopsAtObject ? output : undefined,
        usualObject: writesNoObject || isHeader ? undefined : implied,
        flags: wordsOf(kept),
      };
    }),
  );
}

/** CMake passes each architecture's precompiled header with `-Xarch_NAME`. */
function appliesTo(architecture: Option, option: Option): boolean {
  if (option.flag === "-arch") return option === architecture;
  return !/^-Xarch_(?!host|device)/.test(option.flag) || option.flag === `-Xarch_${architecture.value}`;
}

type InputKind = "source" | "linked" | "other";

/** Ignores a word with an unknown suffix: it may be the value of an unknown flag. */
function classifyInputs(
  options: readonly Option[],
  isRecordedFile: (path: string) => boolean,
): Map<Option, InputKind> {
  const inputs = new Map<Option, InputKind>();
  let language = "none";
  for (const option of options) {
    language = valueOfOption(option, "-x", "--language") ?? language;
    const path = option.flag === "" ? option.value : undefined;
    if (path === undefined) continue;
    const known = SOURCE_SUFFIX.test(path) || OTHER_SOURCE_SUFFIX.test(path);
    if (language !== "none" && (known || isRecordedFile(path) || !LINKED_SUFFIX.test(path))) {
      inputs.set(option, SOURCE_LANGUAGE.test(language) ? "source" : "other");
    } else if (LINKED_SUFFIX.test(path)) {
      inputs.set(option, "linked");
    } else if (known || isRecordedFile(path)) {
      inputs.set(option, SOURCE_SUFFIX.test(path) ? "source" : "other");
    }
  }
  return inputs;
}
