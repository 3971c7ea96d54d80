import { type Dirent, readdirSync } from "node:fs";
import { compareText } from "../../graph/lookup.ts";

/** In the order of their names. Undefined if the folder cannot be listed. */
export function listFolder(folder: string): Dirent[] | undefined {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((left, right) =>
      compareText(left.name, right.name),
    );
  } catch {
    return undefined;
  }
}

/** For a search, to which a folder that cannot be listed holds nothing. */
export function entriesOf(folder: string): Dirent[] {
  return listFolder(folder) ?? [];
}
