import { remember } from "../../../graph/lookup.ts";
import type { Problem } from "../../../schema/diagnostic.ts";
import { MODULE_FLAGS_DROPPED } from "../../commands/response-files.ts";
import { type Option, outputOf, parseOptions, valueOfOption, wordsOf } from "./options.ts";

function anyOf(patterns: string): RegExp {
  return new RegExp(`^(?:${patterns.trim().split(/\s+/).join("|")})$`);
}

/** These make the compiler write a file. */
const WRITING = anyOf(`
  -M -MM -MD -MMD -MP -MG -MV -M[FTQJ].* --(write-)?(user-)?dependencies --print-missing-file-dependencies
  -dependency-(file|dot) -module-dependency-dir -header-include-file -sys-header-deps -fdeps-.*
  --?save-(temps|stats).* -ftime-(trace|report).* -time(=.*)? -fproc-stat-report.* -stats-file=.*
  --?serialize-diagnostic.* -diagnostic-log-file -fcrash-diagnostics.* -gen-(cdb-fragment-path|reproducer.*)
  -index-(store-path|unit-output-path) -aux-info.* -dump(base|base-ext|dir) -fdump-.* -fopt-info.*
  -f(save-optimization-record|optimization-record-file|stack-usage|callgraph-info|test-coverage|compare-debug).*
  -gsplit-dwarf.* -freport-bug
`);

/** These choose another kind of output, change the form of ours, or stop at a warning. */
const RESHAPING = anyOf(`
  -[cSEPCHvw] -CC -d[DIMNU]+ --(compile|assemble|preprocess|no-line-commands|comments.*|trace-includes|verbose)
  -fsyntax-only --analyze --precompile -emit-.* -f(no-)?(directives-only|preprocessed|working-directory)
  -f(rewrite-(includes|imports)|use-line-directives|minimize-whitespace|keep-system-includes|debug-cpp)
  -fshow-skipped-includes -f(no-)?(color-diagnostics|ansi-escape-codes|show-column|show-source-location)
  -f(no-)?diagnostics-.* -fmessage-length=.* -f(max-errors|error-limit).* -W(error.*|fatal-errors) -verify(=.*)?
  --?pedantic-errors -fpch-.* -fno-pch-timestamp -Winvalid-pch
`);

/** These load or run another program. */
const LOADING = anyOf("-wrapper -f(pass-)?plugin.* -iplugindir=.* -load -plugin.* -add-plugin");

/** With these an include becomes an import, a module cache is written, or a file that is not built yet is read. */
const MODULES = anyOf(`
  -f(cxx-|implicit-)?modules -fmodules-(?!ts).* -fmodule-.* -fprebuilt-.* -f(implicit-module-maps|builtin-module-map)
`);

const harmless = new WeakMap<Option, boolean>();

function isHarmless(option: Option): boolean {
  return (
    outputOf(option) === undefined && ![WRITING, RESHAPING, LOADING].some((set) => set.test(option.flag))
  );
}

export interface ForcedInclude {
  /** `-imacros` files are read before `-include` files, wherever they stand. */
  readonly flag: "-include" | "-imacros";
  readonly name: string;
}

export interface CleanFlags {
  /** Everything that bears on preprocessing, but for the source and the forced includes. */
  readonly flags: readonly string[];
  /** The source, after `--` if it stood there. */
  readonly input: readonly string[];
  /** In the order in which the compiler reads them. */
  readonly forced: readonly ForcedInclude[];
  /** The files of `-include-pch`. */
  readonly precompiled: readonly string[];
  readonly problems: readonly Problem[];
}

/** Takes a unit's arguments after the compiler apart, leaving out all that writes, loads or reshapes. */
export function cleanFlags(words: readonly string[], isSource: (path: string) => boolean): CleanFlags {
  const forced: ForcedInclude[] = [];
  const precompiled: string[] = [];
  const problems = new Set<Problem>();
  const keep = (option: Option): boolean => {
    const { flag, value } = option;
    if (option.ordinary && !MODULES.test(flag)) return remember(harmless, option, () => isHarmless(option));
    const forcedInclude = forcedIncludeOf(option);
    if (forcedInclude !== undefined) forced.push(forcedInclude);
    else if (/^-include-p[ct]h$/.test(flag) && value !== undefined) precompiled.push(value);
    else if (MODULES.test(flag)) problems.add(MODULE_FLAGS_DROPPED);
    else if (flag.startsWith("-Xarch_")) return keep({ flag: value ?? "", words: [] });
    else return isHarmless(option);
    return false;
  };
  const kept = (options: readonly Option[]): string[] => wordsOf(options.filter(keep));

  const options = parseOptions(words);
  const source = options.findLast((option) => option.flag === "" && isSource(option.value ?? ""));
  const isWrapped = ({ flag }: Option): boolean => /^-(Xclang(=.*)?|Xpreprocessor|Wp,.*)$/.test(flag);
  const wrapped = options.filter((option) => !option.ordinary && isWrapped(option));
  const afterSource = source === undefined ? [] : options.slice(options.indexOf(source));
  const direct = options.filter(
    (option) =>
      option.ordinary ||
      (option !== source &&
        option.flag !== "--" &&
        !isWrapped(option) &&
        // The source goes last, where a `-x` that followed it would apply to it.
        !(afterSource.includes(option) && valueOfOption(option, "-x", "--language") !== undefined)),
  );
  const rewrapped = (wrapper: string, inner: string[]): string[] =>
    kept(parseOptions(inner, "preprocessor")).flatMap((word) => [wrapper, word]);

  const flags = [
    ...kept(direct),
    ...rewrapped("-Xpreprocessor", wrapped.flatMap(preprocessorWords)),
    ...rewrapped("-Xclang", wrapped.flatMap(clangWords)),
  ];
  return {
    flags,
    input: [...(options.some((option) => option.flag === "--") ? ["--"] : []), ...(source?.words ?? [])],
    forced: forced.toSorted(
      (left, right) => Number(right.flag === "-imacros") - Number(left.flag === "-imacros"),
    ),
    precompiled,
    problems: [...problems],
  };
}

function forcedIncludeOf(option: Option): ForcedInclude | undefined {
  if (/^-include-p[ct]h$/.test(option.flag)) return undefined;
  for (const flag of ["-include", "-imacros"] as const) {
    const name = valueOfOption(option, flag, `-${flag}`);
    if (name) return { flag, name };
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
