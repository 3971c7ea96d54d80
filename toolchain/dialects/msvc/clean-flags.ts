import type { Problem } from "../../../schema/diagnostic.ts";
import type { CompileCommand } from "../../commands/command.ts";
import { programName } from "../../commands/driver.ts";
import { splitWindows } from "../../commands/split.ts";
import { variableOf } from "../../commands/variables.ts";
import { asPath, cleanFlags } from "../gnu/clean-flags.ts";
import { type Option, parseOptions, wordsOf } from "../gnu/options.ts";
import { loadingFlagDropped, MODULE_FLAGS_DROPPED } from "../left-out.ts";
import { isInput, parseMsvcOptions, takesValue } from "./options.ts";

/** These write a file, or hand flags to a pass of the compiler. Without `/Yu` the text of a precompiled header is read. */
const WRITING =
  /^\/(F[adeimoprxARSD].*|o(?!penmp|ptions).*|Y[-cudl].*|Z[7iI]|Gm.?|doc.*|(source|scan)Dependencies.*|experimental:log.*|analyze.*|errorReport.*|ifcOutput.*|(d1|d2|B).*)$/s;
/** These choose another kind of output, change the form of ours, or stop at a warning. */
const RESHAPING =
  /^\/([cECPv]|EP|PD|PH|Zs|MP\d*|WX.?|we\d+|show(Includes|Filenames).*|diagnostics:.*|nologo.?|link.*)$/s;
/** These run another program in the place of a pass of the compiler, or load one. */
const LOADING = /^\/(?:B[12x]|analyze:plugin)/;
const MODULES = /^\/(ifc.*|reference|header(Unit|Name).*|exportHeader|translateInclude)$/;
/** Those that clang-cl shares with clang. cl's own `/fp:` and `/favor:` pass through them unharmed. */
const CLANGS =
  /^-(f|W[a-z]|X[a-z]|-|save-|g[a-z]|ve|m[a-z]|ccc-|emit-|print-|coverage|target|resource-dir|###)/;

export interface CleanMsvcFlags {
  /** Everything that bears on preprocessing, but for the source and the forced includes. */
  readonly flags: readonly string[];
  readonly source: string;
  readonly forced: readonly string[];
  /** The command's variables, with those that hold further flags emptied. */
  readonly environment: readonly string[];
  readonly problems: readonly Problem[];
}

/** Takes a unit's arguments apart, leaving out all that writes, loads or reshapes. */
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
  const isClangs = ({ words }: Option): boolean => CLANGS.test(words[0] ?? "");

  const own = rest.filter(
    (option) =>
      !(isWrapped(option) || isClangs(option) || option.flag === "/FI") &&
      ![WRITING, RESHAPING, LOADING, MODULES].some((set) => set.test(option.flag)),
  );
  // The driver takes its mode from any word, and in another one would read all flags otherwise.
  const shared = cleanFlags(
    rest
      .filter((option) => isClangs(option) && !option.flag.startsWith("/-driver-mode="))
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
      ...own.flatMap(unmistakable),
      ...command.arguments.filter((word) => word === "--driver-mode=cl"),
      // Read again by cl's rules, under which what was a value to gcc's can be a flag.
      ...wordsOf(
        parseMsvcOptions(shared.flags).filter((option) => isClangs(option) && !hidesFlag(option, forClang)),
      ),
      // To clang these name only folders of programs.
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

/** A compiler passes over a flag that it does not know, and then takes its value for a flag. cl.exe knows none of clang's. */
function hidesFlag({ flag, value, words }: Option, forClang: boolean): boolean {
  if (flag.startsWith("/Wp,") || value?.startsWith("/clang:")) return true;
  const isClangsWithValue = words.length > 1 && CLANGS.test(words[0] ?? "");
  return !forClang && (isClangsWithValue || /^\/(Xclang|vfsoverlay)/.test(flag));
}

/** A compiler that counts the words of a flag otherwise than we do could take its value for a flag. */
function unmistakable({ flag, value, words }: Option): readonly string[] {
  if (value === undefined) return takesValue(words[0] ?? "") ? [] : words;
  if (value === "" || value.startsWith("-")) return [];
  return words.length > 1 && value.startsWith("/") && flag !== "/vfsoverlay" ? [flag + value] : words;
}
