import { delimiter, resolve } from "node:path";
import { getOrCreate } from "../../base/collections.ts";
import { digestOf } from "../../base/host/digest.ts";
import { statusOf } from "../../base/host/paths.ts";
import type { CompileCommand } from "../../toolchain/commands/command.ts";
import { includeVariables, variableOf } from "../../toolchain/commands/variables.ts";
import { precompiledForms, stemOf } from "../../toolchain/dialects/gnu/precompiled.ts";
import type { Invocation } from "../../toolchain/process/invocation.ts";

/** Flags that name a file of further settings. */
const SETTINGS_FLAG = /\0-(?:-?specs|-config|i?vfsoverlay)[=\0]([^\0]*)/g;

/**
 * Returns a function that computes a command's cache key from the command and its compiler binary. It covers every
 * program of that name on the PATH, since the first may be a wrapper, and the `commands` that build precompiled
 * headers, since they decide which header a forced include means.
 */
export function invocationKeyer(commands: readonly CompileCommand[]): (invocation: Invocation) => string {
  const precompiled = new Map<string, string>();
  for (const [binary, forms] of precompiledForms(commands)) {
    precompiled.set(
      stemOf(binary),
      digestOf(JSON.stringify([precompiled.get(stemOf(binary)), binary, forms])),
    );
  }
  const inherited = includeVariables(process.env).join();
  const stamps = new Map<string, string>();
  const compilers = new Map<string, string>();
  const stampOf = (path: string): string => getOrCreate(stamps, path, () => stamp(path));

  return ({ directory, environment, arguments: words }) => {
    const [program = ""] = words;
    const path = variableOf({ environment }, "PATH");
    const compiler = getOrCreate(compilers, `${program}\0${directory}\0${path}`, () => {
      const folders = /[\\/]/.test(program) ? [""] : path.split(delimiter);
      const places = folders.map((folder) => resolve(directory, folder, program));
      return places
        .map((place) => stampOf(place) || stampOf(`${place}.exe`))
        .filter(Boolean)
        .join();
    });
    const joined = words.join("\0");
    const settings = [...joined.matchAll(SETTINGS_FLAG)].map(([, name = ""]) =>
      stampOf(resolve(directory, name)),
    );
    const parts = [
      inherited,
      compiler,
      settings.join(),
      joined.includes("-include") ? [...precompiled].filter(([stem]) => joined.includes(stem)).join() : "",
      directory,
      environment.length,
      ...environment,
      joined,
    ];
    return digestOf(parts.join("\0"));
  };
}

function stamp(path: string): string {
  const status = statusOf(path);
  return status === undefined ? "" : `${status.size}@${status.mtimeMs}`;
}
