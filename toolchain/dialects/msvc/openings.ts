// `/showIncludes` gives only the tree of opened files. Line numbers, and the includes that a guard skipped, are
// reconstructed here from the sources.
import { dirname } from "node:path";
import { getOrCreate } from "../../../base/collections.ts";
import { isInside } from "../../../base/host/paths.ts";
import type { Place } from "../../../schema/diagnostic.ts";
import type { FileIndex, SourceFile } from "../../source/file-index.ts";
import type { TracedInclude } from "../trace.ts";
import { type Branches, branchesIn } from "./branches.ts";

/** One inclusion of a file, with the files that it opened. */
export interface Opening {
  readonly file: SourceFile;
  readonly opened: Opening[];
}

interface RebuildSetting {
  readonly files: FileIndex;
  readonly directory: string;
  /** Absolute, in the order of the search. */
  readonly userFolders: readonly string[];
  readonly systemFolders: readonly string[];
  readonly forced: readonly string[];
  /** Where the compiler hit a fatal error. */
  readonly stop?: Place;
}

interface Rebuilt {
  readonly includes: TracedInclude[];
  /** The first directive for which it is unknown whether it was executed. If undefined, the edges are complete. */
  readonly doubt?: Place;
}

interface Candidate {
  readonly line: number;
  readonly spelling: string | null;
  readonly target: SourceFile | undefined;
}

const branchCache = new WeakMap<SourceFile, Branches>();

export function rebuildIncludes(main: Opening, setting: RebuildSetting): Rebuilt {
  const { files, directory, userFolders, systemFolders, stop } = setting;
  const includes: TracedInclude[] = [];
  const seen = new Set<SourceFile>();
  const guards = new Set<string>();
  let doubt: Place | undefined;
  let stopped = false;

  const find = (spelling: string, enclosing: readonly string[]): SourceFile | undefined => {
    const folders = [...(spelling.startsWith('"') ? enclosing : []), ...userFolders, ...systemFolders];
    return (
      folders.map((folder) => files.find(folder, spelling.slice(1, -1))).find((file) => file) ?? undefined
    );
  };
  const record = (from: SourceFile, { path }: SourceFile, line: number | null, spelling: string): void => {
    const system = systemFolders.some((folder) => isInside(folder, path));
    const kind = line === null ? "forced" : "include";
    includes.push({ from: from.path, to: path, missing: false, system, line, spelling, kind });
  };

  const read = (
    { file, opened }: Opening,
    outer: readonly string[],
    forced: readonly string[] = [],
  ): void => {
    seen.add(file);
    const enclosing = [dirname(file.path), ...outer];
    const children = [...opened];
    for (const name of forced) {
      const target = find(`"${name}"`, [...enclosing, directory]);
      const child = children[0]?.file === target ? children.shift() : undefined;
      if (target !== undefined) record(file, target, null, name);
      if (child !== undefined) read(child, enclosing);
    }

    const candidates = file.directives.flatMap((directive): Candidate[] =>
      directive.type === "include"
        ? [
            {
              ...directive,
              target: directive.spelling === null ? undefined : find(directive.spelling, enclosing),
            },
          ]
        : [],
    );
    const { around, guard } = getOrCreate(branchCache, file, () => branchesIn(file.read() ?? ""));
    const { openers, unmatched, doubtful } = matchOpeners(children, candidates, around);
    for (const { line } of doubtful) doubt ??= { path: file.path, line };
    const certain = [...openers.keys()].filter((opener) => !doubtful.includes(opener));
    const taken = new Set(certain.flatMap(({ line }) => around(line)));
    const untaken = guard !== undefined && guards.has(guard.macro) && openers.size === 0;
    if (guard !== undefined && !untaken) taken.add(guard.branch);
    if (guard !== undefined) guards.add(guard.macro);

    for (const candidate of untaken ? [] : candidates) {
      const { line, spelling, target } = candidate;
      const child = openers.get(candidate);
      stopped ||= child === undefined && stop?.path === file.path && line >= (stop.line ?? 0);
      if (child !== undefined) {
        record(file, child.file, line, spelling ?? `"${child.file.path}"`);
        read(child, enclosing);
      } else if (!stopped && (spelling === null || (target !== undefined && seen.has(target)))) {
        // A directive whose file has not been opened yet was not executed, or it would have opened it.
        const isExecuted = around(line).every((branch) => taken.has(branch));
        if (isExecuted && spelling !== null && target !== undefined) record(file, target, line, spelling);
        else doubt ??= { path: file.path, line };
      }
    }
    for (const child of unmatched) {
      record(file, child.file, null, child.file.path);
      read(child, enclosing);
      doubt ??= { path: file.path, line: null };
    }
  };

  read(main, [], setting.forced);
  return { includes, doubt };
}

/** Matches each opened file to the next directive that names it, or else to a computed include. */
function matchOpeners(
  children: readonly Opening[],
  candidates: readonly Candidate[],
  around: Branches["around"],
): { openers: Map<Candidate, Opening>; unmatched: Opening[]; doubtful: Candidate[] } {
  const openers = new Map<Candidate, Opening>();
  const unmatched: Opening[] = [];
  const doubtful: Candidate[] = [];
  let left = candidates;
  for (const child of children) {
    const naming = left.filter(({ target }) => target === child.file);
    const opener = naming[0] ?? left.find(({ spelling }) => spelling === null);
    if (opener === undefined) {
      unmatched.push(child);
      continue;
    }
    openers.set(opener, child);
    left = left.slice(left.indexOf(opener) + 1);
    // If its branch was not taken, a later directive of that name opened the file.
    const branch = around(opener.line).at(-1);
    const rival = naming.find(({ line }) => branch !== undefined && !around(line).includes(branch));
    if (rival !== undefined) doubtful.push(opener);
  }
  return { openers, unmatched, doubtful };
}
