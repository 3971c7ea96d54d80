// Warnings for options that had no effect.

import { existsSync } from "node:fs";
import { isInside } from "../../base/host/paths.ts";
import type { Problem } from "../../schema/diagnostic.ts";
import type { CompileCommand } from "../../toolchain/commands/command.ts";
import type { ReadOptions } from "./options.ts";

const IDLE = { code: "idle-option", severity: "warning" } as const;

/** `wasMapped` says whether `mapPaths` has changed anything in the commands. */
export function idleOptions(
  options: ReadOptions,
  commands: readonly CompileCommand[],
  wasMapped: boolean,
): Problem[] {
  return [
    ...absentFolders(options),
    ...idleCompilers(options, commands),
    ...(wasMapped ? [] : idleMappings(options, commands)),
  ];
}

function absentFolders({ includeFolders = [], systemFolders = [] }: ReadOptions): Problem[] {
  return [...includeFolders, ...systemFolders]
    .filter((folder) => !existsSync(folder))
    .map((folder) => ({
      ...IDLE,
      message: `the include folder ${folder} does not exist`,
      remedy:
        "check the spelling; a relative path starts in the current folder, or in the folder of the config file that names it",
    }));
}

function idleCompilers({ compilers = [] }: ReadOptions, commands: readonly CompileCommand[]): Problem[] {
  const used = new Set(commands.map((command) => command.arguments[0]));
  if (used.size === 0 || compilers.length === 0 || compilers.some(({ to }) => used.has(to))) return [];
  return [
    {
      ...IDLE,
      message: `no unit is compiled with ${compilers.map(({ from }) => from).join(" or ")}, so no compiler was replaced`,
      remedy: `give --compiler the name that the input has: ${[...used].slice(0, 5).join(", ")}`,
    },
  ];
}

function idleMappings({ mapPaths = [] }: ReadOptions, commands: readonly CompileCommand[]): Problem[] {
  const [first] = commands;
  if (mapPaths.length === 0 || first === undefined) return [];
  // The paths in preprocessed text are mapped later, as it is read.
  if (commands.some(({ dialect }) => dialect === "preprocessed")) return [];
  // A shared config may map the build server's folder. A local build needs no mapping, so do not warn.
  if (mapPaths.some(({ to }) => commands.some(({ source }) => isInside(to, source)))) return [];
  return [
    {
      ...IDLE,
      message: `no command has a path in ${mapPaths.map(({ from }) => from).join(" or ")}, so no path was mapped`,
      remedy: `give --map-path a folder as the input writes it, such as one above ${first.source}`,
    },
  ];
}
