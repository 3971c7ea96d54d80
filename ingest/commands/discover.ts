import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { compareText } from "../../graph/lookup.ts";
import { UserError } from "../../schema/diagnostic.ts";

const DATABASE_NAME = "compile_commands.json";
const BUILD_FOLDER = /^[._]?(build|cmake-build|out$|obj|debug$|release$)|[-_.]build$/i;
const DEEPEST_LEVEL = 4;

/**
 * The files to read for the user's inputs. A folder stands for the databases nearest to its top, so that a build's
 * own database hides those of the projects that it downloaded. With no input, only the current folder and its
 * build folders are searched.
 */
export function discoverInputs(inputs: readonly string[], cwd: string): string[] {
  const found =
    inputs.length === 0
      ? databasesIn(cwd, (name) => BUILD_FOLDER.test(name))
      : inputs.flatMap((input) => filesFor(resolve(cwd, input)));
  return [...new Map(found.map((path) => [realpathSync(path), path])).values()];
}

function filesFor(input: string): string[] {
  const status = statSync(input, { throwIfNoEntry: false });
  if (status === undefined) {
    throw new UserError({
      code: "input-not-found",
      message: `${input} does not exist`,
      remedy: `name a ${DATABASE_NAME}, or the folder that holds it`,
    });
  }
  return status.isDirectory() ? databasesIn(input, isWorthSearching) : [input];
}

function databasesIn(top: string, entersFromTop: (name: string) => boolean): string[] {
  const search = (folder: string, level: number): string[] => {
    const database = join(folder, DATABASE_NAME);
    const entries = entriesOf(folder);
    const listed = entries.some((entry) => entry.name === DATABASE_NAME);
    if (listed && statSync(database, { throwIfNoEntry: false })?.isFile()) return [database];
    if (level === DEEPEST_LEVEL) return [];
    return entries
      .filter((entry) => entry.isDirectory() || (level === 0 && entry.isSymbolicLink()))
      .filter((entry) => (level === 0 ? entersFromTop : isWorthSearching)(entry.name))
      .flatMap((entry) => search(join(folder, entry.name), level + 1));
  };
  const found = search(top, 0);
  if (found.length > 0) return found;
  throw new UserError({
    code: "no-database",
    message: `found no ${DATABASE_NAME} in ${top}`,
    notes: [
      "CMake writes one when configured with -DCMAKE_EXPORT_COMPILE_COMMANDS=ON; Meson always does",
      `Ninja prints one with \`ninja -t compdb > ${DATABASE_NAME}\``,
    ],
    remedy: "have the build write one, then name it or its folder",
  });
}

function isWorthSearching(name: string): boolean {
  return BUILD_FOLDER.test(name) || !(name.startsWith(".") || name === "node_modules");
}

/** A folder that cannot be listed holds nothing for us. */
function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((left, right) =>
      compareText(left.name, right.name),
    );
  } catch {
    return [];
  }
}
