import { getOrCreate } from "../../../base/collections.ts";
import type { Problem } from "../../../schema/diagnostic.ts";
import { loadingFlagDropped, MODULE_FLAGS_DROPPED, settingDropped } from "../dropped-flags.ts";
import { type FlagKind, kindOf } from "./flag-kinds.ts";
import { lacksValue, type Option, parseOptions, valueOfOption, wordsOf } from "./options.ts";

export interface ForcedInclude {
  /** `-imacros` files are read before `-include` files, whatever their order on the command line. */
  readonly flag: "-include" | "-imacros";
  readonly name: string;
}

export interface CleanFlags {
  /** The flags that affect preprocessing, except the source and the forced includes. */
  readonly flags: readonly string[];
  /** The source, preceded by `--` if the command had one. */
  readonly input: readonly string[];
  /** In the order in which the compiler reads them. */
  readonly forced: readonly ForcedInclude[];
  /** The files of `-include-pch`. */
  readonly precompiled: readonly string[];
  readonly problems: readonly Problem[];
}

/** These pass their value to the preprocessor or to `clang -cc1`. */
const WRAPPER = /^-(Xclang(=|$)|Xpreprocessor$|Wp,)/;
/** These pass their value back to the driver, for one target. */
const FOR_ONE_TARGET = /^-X(arch_|openmp-target)/;
const PRECOMPILED = /^-include-p[ct]h$/;

const ordinaryKinds = new WeakMap<Option, FlagKind | "kept">();

/** Parses the arguments after the compiler. Drops flags that write files, load code or change the output. */
export function cleanFlags(words: readonly string[], isSource: (path: string) => boolean): CleanFlags {
  const forced: ForcedInclude[] = [];
  const precompiled: string[] = [];
  const problems = new Map<string, Problem>();
  const keep = (option: Option): boolean => {
    const kind = option.ordinary
      ? getOrCreate(ordinaryKinds, option, () => kindOf(option) ?? "kept")
      : (kindOf(option) ?? "kept");
    const problem = problemFor(kind, option);
    if (problem !== undefined) problems.set(problem.message, problem);
    if (kind !== "kept" || option.ordinary) return kind === "kept";
    const { flag, value = "" } = option;
    const forcedInclude = forcedIncludeOf(option);
    if (forcedInclude !== undefined) forced.push(forcedInclude);
    else if (PRECOMPILED.test(flag)) precompiled.push(asPath(value));
    else if (FOR_ONE_TARGET.test(flag)) return parseOptions([value]).some(keepNested);
    // Drop a flag whose value starts with `-`: a compiler that parses it differently would read the value as a flag.
    else
      return !lacksValue(option) && !option.words.slice(flag === "" ? 0 : 1).some((word) => word[0] === "-");
    return false;
  };
  const keepNested = (option: Option): boolean => !WRAPPER.test(option.flag) && keep(option);

  const options = parseOptions(words).map(joinAssemblerFlag);
  const sourceAt = options.findLastIndex((option) => option.flag === "" && isSource(option.value ?? ""));
  const isWrapper = (option: Option): boolean => !option.ordinary && WRAPPER.test(option.flag);
  const direct = options.filter((option, index) => {
    if (option.ordinary) return true;
    // The source is moved to the end, so a `-x` that followed it must not apply to it.
    const isLate =
      sourceAt !== -1 && index > sourceAt && valueOfOption(option, "-x", "--language") !== undefined;
    return index !== sourceAt && option.flag !== "--" && !isWrapper(option) && !isLate;
  });
  const wrappers = options.filter(isWrapper);
  const rewrapped = (wrapper: string, inner: string[]): string[] =>
    wordsOf(parseOptions(inner, "preprocessor").filter(keepNested)).flatMap((word) => [wrapper, word]);

  const flags = [
    ...wordsOf(direct.filter(keep)),
    ...rewrapped("-Xpreprocessor", wrappers.flatMap(preprocessorWords)),
    ...rewrapped("-Xclang", wrappers.flatMap(clangWords)),
  ];
  return {
    flags,
    input: [
      ...(options.some((option) => option.flag === "--") ? ["--"] : []),
      ...(options[sourceAt]?.words.map(asPath) ?? []),
    ],
    forced: forced.toSorted(
      (left, right) => Number(right.flag === "-imacros") - Number(left.flag === "-imacros"),
    ),
    precompiled,
    problems: [...problems.values()],
  };
}

function problemFor(kind: FlagKind | "kept", { flag, words }: Option): Problem | undefined {
  if (kind === "modules") return MODULE_FLAGS_DROPPED;
  if (kind === "loading") return loadingFlagDropped(flag);
  return kind === "reconfiguring" ? settingDropped(words.join(" ")) : undefined;
}

/** A name that cannot be taken for a flag. */
export function asPath(name: string): string {
  return name.startsWith("-") ? `./${name}` : name;
}

/** Joined into one word, an assembler flag cannot be mistaken for a driver flag. */
function joinAssemblerFlag(option: Option): Option {
  const value = option.ordinary ? undefined : valueOfOption(option, "-Xassembler", "--for-assembler");
  return value === undefined ? option : { flag: `-Wa,${value}`, words: [`-Wa,${value}`] };
}

function forcedIncludeOf(option: Option): ForcedInclude | undefined {
  if (PRECOMPILED.test(option.flag)) return undefined;
  for (const flag of ["-include", "-imacros"] as const) {
    const name = valueOfOption(option, flag, `-${flag}`);
    if (name) return { flag, name: asPath(name) };
  }
  return undefined;
}

function preprocessorWords({ flag, value }: Option): string[] {
  if (flag.startsWith("-Wp,")) return flag.split(",").slice(1);
  return flag === "-Xpreprocessor" && value !== undefined ? [value] : [];
}

function clangWords({ flag, value }: Option): string[] {
  if (flag.startsWith("-Xclang=")) return [flag.slice("-Xclang=".length)];
  return flag === "-Xclang" && value !== undefined ? [value] : [];
}
