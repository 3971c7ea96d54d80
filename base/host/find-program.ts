import { accessSync, constants, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";

/** The absolute path of the program that a name starts in a folder, with the given PATH. */
export function findProgram(
  name: string,
  searchPath: string | undefined,
  folder: string,
): string | undefined {
  const folders = /[\\/]/.test(name) ? [""] : (searchPath ?? "").split(delimiter);
  const names = process.platform === "win32" ? [name, `${name}.exe`] : [name];
  return folders.flatMap((place) => names.map((file) => resolve(folder, place, file))).find(isProgram);
}

export function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
