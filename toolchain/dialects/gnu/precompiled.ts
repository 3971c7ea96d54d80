import { closeSync, existsSync, openSync, readSync } from "node:fs";
import { basename, resolve } from "node:path";
import { getOrCreate } from "../../../base/collections.ts";
import { realPathSoFar, statusOf } from "../../../base/host/paths.ts";
import type { Problem } from "../../../schema/diagnostic.ts";
import type { CompileCommand } from "../../commands/command.ts";
import { languageOfCommand, programName } from "../../commands/driver.ts";
import { type CleanFlags, cleanFlags, type ForcedInclude } from "./clean-flags.ts";
import { parseOptions, valueOfOption } from "./options.ts";

const PRECOMPILED_SUFFIX = /\.(gch|pch|pth)$/;
const SNIFFED_BYTES = 64;
/** In the order of the search. */
const SEARCH_FLAGS: readonly [string, string?][] = [
  ["-iquote"],
  ["-I", "--include-directory"],
  ["-isystem"],
  ["-idirafter"],
];

export const TEXT_UNKNOWN = "precompiled-text-unknown";

/** The name under which a compiler finds a precompiled header output. For gcc, `a.gch/c++` is a variant of `a.gch`. */
export function precompiledNameOf(output: string): string | undefined {
  return PRECOMPILED_SUFFIX.test(output) ? output : /^(.*\.gch)\/(?![^/]*\.o$)[^/]+$/s.exec(output)?.[1];
}

/** One language variant of a precompiled header. `text` is the header that it is built from. */
interface Form {
  readonly language: string;
  readonly text: string;
}

type Command = Pick<CompileCommand, "directory" | "arguments">;

/** Keyed by the binary's absolute path. Omits those whose header is just that path without its suffix. */
export function precompiledForms(commands: readonly CompileCommand[]): Map<string, Form[]> {
  const forms = new Map<string, Form[]>();
  for (const { directory, arguments: words, object, source } of commands) {
    const binary = object === null ? undefined : precompiledNameOf(object);
    if (binary === undefined) continue;
    const stem = realPathSoFar(binary.replace(PRECOMPILED_SUFFIX, ""));
    // CMake compiles an empty source with the header as a forced include.
    const read = [source, ...cleanFlags(words.slice(1), () => false).forced.map(({ name }) => name)];
    if (read.some((name) => realPathSoFar(resolve(directory, name)) === stem)) continue;
    getOrCreate(forms, resolve(binary), (): Form[] => []).push({
      language: languageOfCommand(words, source),
      text: source,
    });
  }
  return forms;
}

/** Returns a function that replaces each precompiled header of a unit with a forced include of its source header. */
export function precompiledReplacer(
  commands: readonly CompileCommand[],
): (clean: CleanFlags, command: Command) => CleanFlags {
  const forms = precompiledForms(commands);
  const stems = new Set([...forms.keys()].map(stemOf));
  const hasBinary = new Map<string, boolean>();

  return (clean, { directory, arguments: words }) => {
    const exists = (path: string): boolean => existsSync(resolve(directory, path));
    const textOf = (binary: string): string | undefined => {
      const all = forms.get(resolve(directory, binary)) ?? [];
      return all.find(({ language }) => language === languageOfCommand(words, clean.input.at(-1) ?? ""))
        ?.text;
    };
    /** In each folder gcc prefers the binary, even if the header is absent. clang checks only the working folder. */
    const nameOfText = (name: string): string => {
      if (!stems.has(basename(name))) return name;
      const isClang = programName(words[0] ?? "").includes("clang");
      for (const folder of ["", ...(isClang ? [] : searchedFolders(clean.flags))]) {
        const path = resolve(directory, folder, name);
        const text = textOf(`${path}.gch`) ?? textOf(`${path}.pch`);
        if (text !== undefined || statusOf(path)?.isFile()) return text ?? name;
      }
      return name;
    };
    // Only the first `-include` can be precompiled.
    const firstInclude = clean.forced.find(({ flag }) => flag === "-include");
    const named = clean.forced.map((each) =>
      each === firstInclude ? { ...each, name: nameOfText(each.name) } : each,
    );
    const lost = named.filter(
      ({ name }) =>
        getOrCreate(hasBinary, `${directory}\0${name}`, () => exists(`${name}.gch`)) &&
        // The compiler may still find a bare name in its built-in folders.
        (name.includes("/") || exists(name)) &&
        !["", ...searchedFolders(clean.flags)].some((folder) => isText(resolve(directory, folder, name))),
    );
    const forced = named.filter((include) => !lost.includes(include));
    const flags = [...clean.flags];
    const first: ForcedInclude[] = [];
    for (const binary of clean.precompiled) {
      const stem = binary.replace(PRECOMPILED_SUFFIX, "");
      // CMake also passes the header as a forced include.
      if (clean.forced.some(({ name }) => resolve(directory, name) === resolve(directory, stem))) continue;
      const text =
        textOf(binary) ?? [stem, `${stem}.h`, `${stem}.hpp`].find((path) => path !== binary && exists(path));
      // A built PCH records its header's name, and `clang -E` reads that header instead.
      if (text === undefined && exists(binary)) flags.push("-include-pch", binary);
      else first.push({ flag: "-include", name: text ?? stem });
    }
    const problems = [...clean.problems, ...lost.map(({ name }) => textUnknown(name))];
    return { ...clean, flags, forced: [...first, ...forced], precompiled: [], problems };
  };
}

/** The name by which a command asks for a binary. */
export function stemOf(binary: string): string {
  return basename(binary).replace(PRECOMPILED_SUFFIX, "");
}

function searchedFolders(flags: readonly string[]): string[] {
  const options = parseOptions(flags);
  return SEARCH_FLAGS.flatMap(([short, long = short]) =>
    options.flatMap((option) => valueOfOption(option, short, long) ?? []),
  );
}

/** qmake names the PCH after its target, so a file with the header's name may be the linked program. */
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
    code: TEXT_UNKNOWN,
    severity: "warning",
    message: `the forced include ${name} was left out: it refers to ${name}.gch, and no command shows which header that was built from`,
    remedy: "record a build from clean, so that the command which precompiles it is in the input",
  };
}
