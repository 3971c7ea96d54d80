import { type Folder, folderTree } from "../../folder-tree.ts";
import type { AroundFragment } from "../../generated/operations.ts";

/** Up to this multiple of the row limit, files are listed flat. More are grouped by folder. */
const FLAT_FACTOR = 1.75;
/** A folder with this share of the files is always opened. */
const NEARLY_ALL = 0.8;
const FOLDER_BATCH = 12;
const MORE_BATCH = 30;

export type Neighbour = AroundFragment["nodes"][number];

/** One place in a column. Each file is among the members of exactly one row that is not a heading. */
export interface Row {
  readonly kind: "file" | "folder" | "heading" | "more";
  /** What the URL lists to open it. Empty for a file. */
  readonly key: string;
  readonly members: readonly Neighbour[];
  readonly folder: string;
  /** The open folder in which it stands. */
  readonly within: string;
  readonly indent: number;
}

type Entry = Folder<Neighbour> | Neighbour;

const isFolder = (entry: Entry): entry is Folder<Neighbour> => "all" in entry;
const membersOf = (entry: Entry): readonly Neighbour[] => (isFolder(entry) ? entry.all : [entry]);
const costOf = (entry: Entry): number => (isFolder(entry) ? 0 : entry.file.addedBytes);

/** The fullest folders first, then the costliest files. */
function ranked(entries: readonly Entry[]): Entry[] {
  return entries.toSorted(
    (left, right) => membersOf(right).length - membersOf(left).length || costOf(right) - costOf(left),
  );
}

function entriesOf({ folders, own }: Folder<Neighbour>): Entry[] {
  return ranked([
    ...folders.flatMap((folder): readonly Entry[] => (folder.all.length === 1 ? folder.all : [folder])),
    ...own,
  ]);
}

/** The top folders, with the fullest opened while there is room. */
function topEntries(members: readonly Neighbour[], room: number): Entry[] {
  if (members.length <= room * FLAT_FACTOR) return ranked(members);
  let entries = entriesOf(folderTree(members, ({ file }) => file.path));
  for (;;) {
    const [fullest, ...others] = entries;
    if (fullest === undefined || !isFolder(fullest)) return entries;
    const opened = ranked([...entriesOf(fullest), ...others]);
    if (opened.length > room && fullest.all.length < members.length * NEARLY_ALL) return entries;
    entries = opened;
  }
}

/** Whether the folder or the rest of a list with this key, and with these files, is open. */
export type IsOpen = (key: string, members: readonly Neighbour[]) => boolean;

/** Folds files into at most `room` rows, plus what the user has opened. `key` identifies the list. */
export function fold(members: readonly Neighbour[], key: string, room: number, isOpen: IsOpen): Row[] {
  const rowsOf = (entries: readonly Entry[], within: string, indent: number, batch: number): Row[] => {
    const moreKey = (shown: number): string => `${key}:${within}+${shown}`;
    let shown = batch - 1;
    while (isOpen(moreKey(shown), entries.slice(shown).flatMap(membersOf))) shown += MORE_BATCH;
    if (entries.length === shown + 1) shown++;
    const rows = entries.slice(0, shown).flatMap((entry): Row[] => {
      const row = { members: membersOf(entry), within, indent };
      if (!isFolder(entry)) return [{ ...row, kind: "file", key: "", folder: "" }];
      const closed: Row = { ...row, kind: "folder", key: `${key}:${entry.path}`, folder: entry.path };
      if (!isOpen(closed.key, closed.members)) return [closed];
      return [
        { ...closed, kind: "heading" },
        ...rowsOf(entriesOf(entry), entry.path, indent + 1, FOLDER_BATCH),
      ];
    });
    const rest = entries.slice(shown).flatMap(membersOf);
    if (rest.length > 0)
      rows.push({ kind: "more", key: moreKey(shown), members: rest, folder: within, within, indent });
    return rows;
  };
  return rowsOf(topEntries(members, room), "", 0, room);
}
