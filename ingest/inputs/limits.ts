import type { Place, Problem } from "../../schema/diagnostic.ts";

/** Each limit is above what a real build reaches, and keeps the work on a damaged input proportional to its size. */
export const INPUT_LIMITS = {
  /** The characters of a line or of a database's entry. Linux starts no command of more than 6 MiB. */
  record: 8_000_000,
  /** The characters of a command's folder, source or object: Linux's PATH_MAX. */
  path: 4096,
  /** The `cd` commands in force on one line of a log. */
  folderChanges: 100,
  /** The makes of a log that are tracked at once. The oldest is dropped first. */
  openFolders: 500,
  /** The characters of a config file. The YAML library compares each key of a map with all others. */
  config: 100_000,
} as const;

export function tooLong(place: Place): Problem {
  return {
    code: "bad-entry",
    severity: "warning",
    message: `skipped a line or an entry of more than ${INPUT_LIMITS.record} characters`,
    place,
    remedy: "if it is a compile command, regenerate the input",
  };
}
