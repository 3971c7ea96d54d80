import type { Problem } from "../../../schema/diagnostic.ts";
import type { CompileCommand } from "../../commands/command.ts";
import { programName } from "../../commands/driver.ts";
import { splitWindows } from "../../commands/split.ts";
import { variableOf } from "../../commands/variables.ts";
import { loadingFlagDropped, MODULE_FLAGS_DROPPED } from "../dropped-flags.ts";
import { asPath, cleanFlags } from "../gnu/clean-flags.ts";
import { type Option, parseOptions, wordsOf } from "../gnu/options.ts";
import { isInput, parseMsvcOptions, takesValue } from "./options.ts";

/** These write a file or pass flags to a compiler stage. Without `/Yu`, a precompiled header is read as source. */
const WRITING =
  /^\/(F[adeimoprxARSD].*|o(?!penmp|ptions).*|Y[-cudl].*|Z[7iI]|Gm.?|doc.*|(source|scan)Dependencies.*|experimental:log.*|analyze.*|errorReport.*|ifcOutput.*|(d1|d2|B).*)$/s;
/** These change the kind or format of the output, or turn warnings into errors. */
const RESHAPING =
  /^\/([cECPv]|EP|PD|PH|Zs|MP\d*|WX.?|we\d+|show(Includes|Filenames).*|diagnostics:.*|nologo.?|link.*)$/s;
/** These replace a compiler stage with another program, or load a plugin. */
const LOADING = /^\/(?:B[12x]|analyze:plugin)/;
const MODULES = /^\/(ifc.*|reference|header(Unit|Name).*|exportHeader|translateInclude)$/;
/** Flags that clang-cl shares with clang. cl's own `/fp:` and `/favor:` match too, but are kept unchanged. */
const CLANG_FLAG =
  /^-(f|W[a-z]|X[a-z]|-|save-|g[a-z]|ve|m[a-z]|ccc-|emit-|print-|coverage|target|resource-dir|###)/;

export interface CleanMsvcFlags {
  /** The flags that affect preprocessing, except the source and the forced includes. */
  readonly flags: readonly string[];
  readonly source: string;
  readonly forced: readonly string[];
  /** The command's variables, with those that hold further flags emptied. */
  readonly environment: readonly string[];
  readonly problems: readonly Problem[];
}

/** Parses a unit's arguments. Drops flags that write files, load code or change the output. */
export function cleanMsvcFlags(command: CompileCommand): CleanMsvcFlags {
  // The compiler reads flags from CL before its arguments, and from _CL_ after them.
  const options = [
    splitWindows(variableOf(command, "CL")),
    command.arguments.slice(1),
    splitWindows(variableOf(command, "_CL_")),
  ].flatMap(parseMsvcOptions);
  const input = parseMsvcOptions(command.arguments.slice(1)).findLast(isInput);
  const forClang = isClangCl(command.arguments[0] ?? "");
  const rest = options.filter(
    (option) => !isInput(option) && option.flag !== "--" && !hidesFlag(option, forClang),
  );
  const isWrapped = ({ flag }: Option): boolean => flag.startsWith("/clang:");
  const isClangFlag = ({ words }: Option): boolean => CLANG_FLAG.test(words[0] ?? "");

  const own = rest.filter(
    (option) =>
      !(isWrapped(option) || isClangFlag(option) || option.flag === "/FI") &&
      ![WRITING, RESHAPING, LOADING, MODULES].some((set) => set.test(option.flag)),
  );
  // clang takes `--driver-mode` from any argument, and another mode would parse every flag differently.
  const shared = cleanFlags(
    rest
      .filter((option) => isClangFlag(option) && !option.flag.startsWith("/-driver-mode="))
      .flatMap(({ words }) => words),
    () => false,
  );
  const wrapped = cleanFlags(
    rest.filter(isWrapped).map(({ flag }) => flag.slice("/clang:".length)),
    () => false,
  );
  const language = { "/Tc": ["/TC"], "/Tp": ["/TP"] }[input?.flag ?? ""] ?? [];
  const forced = [
    ...rest.flatMap(({ flag, value }) => (flag === "/FI" && value ? value : [])),
    ...[...wrapped.forced, ...shared.forced].map(({ name }) => name),
  ];
  const usesModules = rest.some(({ flag }) => MODULES.test(flag) && !WRITING.test(flag));
  return {
    flags: [
      ...own.flatMap(unambiguousWords),
      ...command.arguments.filter((word) => word === "--driver-mode=cl"),
      // Parse again by cl's rules, under which a gcc flag's value can be a flag itself.
      ...wordsOf(
        parseMsvcOptions(shared.flags).filter(
          (option) => isClangFlag(option) && !hidesFlag(option, forClang),
        ),
      ),
      // For clang, `-B` and `--prefix` only locate programs.
      ...wordsOf(parseOptions(wrapped.flags).filter(({ flag }) => !/^-(B|-prefix)/.test(flag))).map(
        (word) => `/clang:${word}`,
      ),
      ...language,
    ],
    source: asPath(input?.value ?? command.source),
    forced,
    environment: [
      ...command.environment,
      ...["CL", "_CL_"].filter((name) => variableOf(command, name)).map((name) => `${name}=`),
    ],
    problems: [
      ...new Set([...(usesModules ? [MODULE_FLAGS_DROPPED] : []), ...shared.problems, ...wrapped.problems]),
      ...rest.flatMap(({ flag }) => LOADING.exec(flag)?.map(loadingFlagDropped) ?? []),
    ],
  };
}

export function isClangCl(program: string): boolean {
  return /clang|icx/.test(programName(program));
}

/** A compiler ignores an unknown flag and then reads its value as a flag. cl.exe knows none of clang's flags. */
function hidesFlag({ flag, value, words }: Option, forClang: boolean): boolean {
  if (flag.startsWith("/Wp,") || value?.startsWith("/clang:")) return true;
  const isClangFlagWithValue = words.length > 1 && CLANG_FLAG.test(words[0] ?? "");
  return !forClang && (isClangFlagWithValue || /^\/(Xclang|vfsoverlay)/.test(flag));
}

/** Joins or drops a value that a compiler with different parsing rules could read as a flag. */
function unambiguousWords({ flag, value, words }: Option): readonly string[] {
  if (value === undefined) return takesValue(words[0] ?? "") ? [] : words;
  if (value === "" || value.startsWith("-")) return [];
  return words.length > 1 && value.startsWith("/") && flag !== "/vfsoverlay" ? [flag + value] : words;
}
