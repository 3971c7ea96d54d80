import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { CompileCommand } from "../../commands/command.ts";
import type { CleanFlags, ForcedInclude } from "./clean-flags.ts";

const PRECOMPILED_SUFFIX = /\.(gch|pch|pth)$/;

/** Returns a function that puts the text of each precompiled header in its place among a unit's forced includes. */
export function precompiledReplacer(
  commands: readonly CompileCommand[],
): (clean: CleanFlags, directory: string) => CleanFlags {
  const builtFrom = new Map<string, string>();
  for (const { object, source } of commands) {
    if (object !== null && PRECOMPILED_SUFFIX.test(object)) builtFrom.set(resolve(object), source);
  }

  return (clean, directory) => {
    const exists = (path: string): boolean => existsSync(resolve(directory, path));
    const textOf = (binary: string): string | undefined => builtFrom.get(resolve(directory, binary));
    // `-include build/all.h` also works where only `build/all.h.gch` exists.
    const forced = clean.forced.map(({ flag, name }) => {
      const text = textOf(`${name}.gch`) ?? textOf(`${name}.pch`);
      return { flag, name: text === undefined || exists(name) ? name : text };
    });
    const flags = [...clean.flags];
    const first: ForcedInclude[] = [];
    for (const binary of clean.precompiled) {
      const stem = binary.replace(PRECOMPILED_SUFFIX, "");
      // CMake names the text beside the binary.
      if (forced.some(({ name }) => resolve(directory, name) === resolve(directory, stem))) continue;
      const text =
        textOf(binary) ?? [stem, `${stem}.h`, `${stem}.hpp`].find((path) => path !== binary && exists(path));
      // A built one names its text, and `clang -E` reads that instead.
      if (text === undefined && exists(binary)) flags.push("-include-pch", binary);
      else first.push({ flag: "-include", name: text ?? stem });
    }
    return { ...clean, flags, forced: [...first, ...forced], precompiled: [] };
  };
}
