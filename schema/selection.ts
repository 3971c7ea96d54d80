import type { Verdict } from "./check.ts";

/** Which way edges are followed: to what a file includes, or to the files that include it. */
export type Direction = "includes" | "includedBy";

/** Every condition that is given must hold. */
export interface FileFilter {
  /** Globs, of which one must match. */
  readonly include?: readonly string[] | null;
  /** Globs, of which none may match. */
  readonly exclude?: readonly string[] | null;
  /** Only what is in or below a folder, written `db/`; or directly in it, written `db/*`, and `*` for the root. */
  readonly folder?: string | null;
  /** Only what the unit with this id reads. */
  readonly unit?: number | null;
  readonly source?: boolean | null;
  readonly header?: boolean | null;
  readonly system?: boolean | null;
  readonly missing?: boolean | null;
  /** Verdicts, of which the file must have one. */
  readonly verdict?: readonly Verdict[] | null;
}

export interface ReachOptions {
  /** The most edges on a path. Without it there is no limit. */
  readonly depth?: number | null;
  /** Follow only the edges that this unit executed. */
  readonly unit?: number | null;
}

/** Whether a path lies in a folder, which is written as `FileFilter` has it. */
export function isInFolder(path: string, folder: string): boolean {
  const start = folder.replace(/(?<=^|\/)\*$/, "");
  if (start !== folder) return path.startsWith(start) && !path.includes("/", start.length);
  return folder === "" || path.startsWith(folder.replace(/\/?$/, "/"));
}
