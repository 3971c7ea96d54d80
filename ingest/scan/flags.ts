import { extname } from "node:path";
import type { CleanFlags } from "../../toolchain/dialects/gnu/clean-flags.ts";
import { type Option, parseOptions, valueOfOption, wordsOf } from "../../toolchain/dialects/gnu/options.ts";
import { Unsupported } from "./unsupported.ts";

/** A unit's flags, split into those that the scanner applies and those that only the compiler understands. */
export interface ScanFlags {
  /** In order: a name, and what follows it in a `#define`, or undefined for `-U`. */
  readonly macros: readonly (readonly [string, string | undefined])[];
  readonly quoted: readonly string[];
  readonly user: readonly string[];
  readonly system: readonly string[];
  /** Units with the same `profile` flags and source suffix share one compiler profile. */
  readonly profile: readonly string[];
  readonly suffix: string;
  /** Whether a `profile` flag may name a path, so that the working folder matters. */
  readonly namesPaths: boolean;
}

/** These change how headers are found or how text is read, in ways that the scanner does not follow. */
const UNSUPPORTED_FLAG =
  /^(-I-|-F|-iframework|-iwithprefix|-iwithsysroot|-(cxx|stdlib\+\+)-isystem|-i?vfsoverlay|-remap|--?traditional|-include-pch|--(no-)?system-header-prefix|-fmodules|-fms-(ext|compat)|-fborland|-f(input|exec)-charset|-fmax-include-depth|-fno-(operator-names|canonical-system|dollars)|-working-directory|-Xarch|--offload|--cuda|-fsycl|-fopenmp-targets|-A|--assert|--include-(barrier|with))/;

/** These affect neither macros nor the search path. Dropping them means fewer profiles to probe. */
const IRRELEVANT =
  /^(-W(?!(no-)?deprecated$|everything).*|-[lL].*|-pipe|-f(macro|file|debug)-prefix-map=.*|-frandom-seed=.*)$/;

export function splitFlags({ flags, input }: CleanFlags): ScanFlags {
  const macros: [string, string | undefined][] = [];
  const folders = { quoted: [] as string[], user: [] as string[], system: [] as string[] };
  const profile: Option[] = [];
  const takeMacro = (option: Option): boolean => {
    const defined = valueOfOption(option, "-D", "--define-macro");
    const removed = valueOfOption(option, "-U", "--undefine-macro");
    if (defined !== undefined) macros.push(definitionOf(defined));
    else if (removed !== undefined) macros.push([removed, undefined]);
    return (defined ?? removed) !== undefined;
  };

  const options = parseOptions(flags).filter(({ flag }) => !IRRELEVANT.test(flag));
  const wrapped = (wrapper: string): Option[] =>
    parseOptions(options.filter(({ flag }) => flag === wrapper).map(({ value = "" }) => value));
  for (const option of options) {
    if (UNSUPPORTED_FLAG.test(option.flag))
      throw new Unsupported(`the flag ${option.flag.replace(/=.*/, "")}`);
    if (takeMacro(option) || /^-X(clang|preprocessor)$/.test(option.flag)) continue;
    const [list, folder] = folderOf(option) ?? [];
    if (folder !== undefined && /^(=|\$SYSROOT)/.test(folder))
      throw new Unsupported("a folder under the sysroot");
    if (list !== undefined && folder !== undefined) folders[list].push(folder);
    else profile.push(option);
  }
  for (const wrapper of ["-Xpreprocessor", "-Xclang"]) {
    for (const option of wrapped(wrapper).filter((inner) => !takeMacro(inner))) {
      if (UNSUPPORTED_FLAG.test(option.flag) || /^-[Ii]/.test(option.flag))
        throw new Unsupported(`${wrapper} ${option.flag}`);
      profile.push({ ...option, words: option.words.flatMap((word) => [wrapper, word]) });
    }
  }
  return {
    macros,
    ...folders,
    profile: wordsOf(profile),
    suffix: extname(input.at(-1) ?? ""),
    namesPaths: profile.some(
      ({ flag }) => !/^(-[mOgx]|-f[^=]*$|-f(?!\S*(list|file|use)\S*=)|--?std|--target|-nostd|-p)/.test(flag),
    ),
  };
}

function folderOf(option: Option): ["quoted" | "user" | "system", string] | undefined {
  if (option.flag.startsWith("-isystem-after")) return undefined;
  const quoted = valueOfOption(option, "-iquote", "-iquote");
  const user = valueOfOption(option, "-I", "--include-directory");
  const system = valueOfOption(option, "-isystem", "-isystem");
  if (quoted !== undefined) return ["quoted", quoted];
  if (user !== undefined) return ["user", user];
  return system === undefined ? undefined : ["system", system];
}

/** Returns Latin-1 strings, one character per byte, like the text of files. */
function definitionOf(flag: string): [string, string] {
  const [, name, parameters = "", body = "1"] =
    /^(\w+)(\([^=]*\))?(?:=(.*))?$/.exec(Buffer.from(flag).toString("latin1")) ?? [];
  if (name === undefined) throw new Unsupported("an unusual -D");
  return [name, `${parameters} ${body}`];
}
