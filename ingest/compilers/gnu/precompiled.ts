import { closeSync, existsSync, openSync, readSync } from "node:fs";
import { resolve } from "node:path";
import { remember } from "../../../graph/lookup.ts";
import type { Problem } from "../../../schema/diagnostic.ts";
import type { CompileCommand } from "../../commands/command.ts";
import { realPathSoFar, statusOf } from "../../sources/paths.ts";
import type { CleanFlags, ForcedInclude } from "./clean-flags.ts";
import { parseOptions, valueOfOption } from "./options.ts";

const PRECOMPILED_SUFFIX = /\.(gch|pch|pth)$/;
const SNIFFED_BYTES = 64;

/** The name by which a compiler finds an output that is a precompiled header. To gcc, `a.gch/c++` is one form of `a.gch`. */
export function precompiledNameOf(output: string): string | undefined {
  return PRECOMPILED_SUFFIX.test(output) ? output : /^(.*\.gch)\/(?![^/]*\.o$)[^/]+$/s.exec(output)?.[1];
}

/** The header from which each precompiled one is made, both by their absolute paths. */
export function precompiledSources(commands: readonly CompileCommand[]): Map<string, string> {
  const sources = new Map<string, string>();
  for (const { object, source } of commands) {
    const binary = object === null ? undefined : precompiledNameOf(object);
    if (binary !== undefined) sources.set(resolve(binary), source);
  }
  return sources;
}

/** Returns a function that puts the text of each precompiled header in its place among a unit's forced includes. */
export function precompiledReplacer(
  commands: readonly CompileCommand[],
): (clean: CleanFlags, directory: string) => CleanFlags {
  const builtFrom = precompiledSources(commands);
  const hasBinary = new Map<string, boolean>();

  /** In each folder a compiler takes the binary before the text, and even where there is no text. */
  const nameOfText = (name: string, directory: string, flags: readonly string[]): string => {
    if (builtFrom.size === 0) return name;
    for (const folder of ["", ...searchedFolders(flags)]) {
      const path = resolve(directory, folder, name);
      const text = builtFrom.get(`${path}.gch`) ?? builtFrom.get(`${path}.pch`);
      if (text !== undefined) return realPathSoFar(text) === realPathSoFar(path) ? name : text;
      if (statusOf(path)?.isFile()) break;
    }
    return name;
  };

  return (clean, directory) => {
    const exists = (path: string): boolean => existsSync(resolve(directory, path));
    const named = clean.forced.map(({ flag, name }) => ({
      flag,
      name: nameOfText(name, directory, clean.flags),
    }));
    const lost = named.filter(
      ({ name }) =>
        remember(hasBinary, `${directory}\0${name}`, () => exists(`${name}.gch`)) &&
        !["", ...searchedFolders(clean.flags)].some((folder) => isText(resolve(directory, folder, name))),
    );
    const forced = named.filter((include) => !lost.includes(include));
    const flags = [...clean.flags];
    const first: ForcedInclude[] = [];
    for (const binary of clean.precompiled) {
      const stem = binary.replace(PRECOMPILED_SUFFIX, "");
      // CMake names the text beside the binary.
      if (clean.forced.some(({ name }) => resolve(directory, name) === resolve(directory, stem))) continue;
      const text =
        builtFrom.get(resolve(directory, binary)) ??
        [stem, `${stem}.h`, `${stem}.hpp`].find((path) => path !== binary && exists(path));
      // A built one names its text, and `clang -E` reads that instead.
      if (text === undefined && exists(binary)) flags.push("-include-pch", binary);
      else first.push({ flag: "-include", name: text ?? stem });
    }
    const problems = [...clean.problems, ...lost.map(({ name }) => textUnknown(name))];
    return { ...clean, flags, forced: [...first, ...forced], precompiled: [], problems };
  };
}

function searchedFolders(flags: readonly string[]): string[] {
  const options = parseOptions(flags);
  return [
    ...options.flatMap((option) => valueOfOption(option, "-iquote", "-iquote") ?? []),
    ...options.flatMap((option) => valueOfOption(option, "-I", "--include-directory") ?? []),
  ];
}

/** qmake names the binary after its target, so what has the name of the text may be the linked program. */
function isText(path: string): boolean {
  if (!statusOf(path)?.isFile()) return false;
  const start = Buffer.alloc(SNIFFED_BYTES, " ");
  try {
    const file = openSync(path, "r");
    readSync(file, start);
    closeSync(file);
  } catch {
    // The compiler will say what is wrong with it.
  }
  return !start.includes(0);
}

function textUnknown(name: string): Problem {
  return {
    code: "precompiled-text-unknown",
    severity: "warning",
    message: `the forced include ${name} was left out: it stands for ${name}.gch, and no command tells which header that was made from`,
    remedy: "record a build from clean, so that the command which precompiles it is in the input",
  };
}
