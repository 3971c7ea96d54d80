import { layered } from "../../drawing/layered.ts";
import { type Card, type Link, linkId, mergedLinks, type Scene } from "../../drawing/scene.ts";
import { type Folder, folderTree } from "../../folder-tree.ts";
import { counted, figure, size, splitPath } from "../../format.ts";
import type { FoldersQuery } from "../../generated/operations.ts";
import { groupBy, largest, sum } from "../../lists.ts";
import { marksOf } from "../../marks.ts";

const FIRST_CARDS = 14;
/** The links of a small drawing. The others show when a folder is pointed at. */
const MAX_LINKS = 18;
/** In the URL's open folders, distinguishes "none" from "the default". */
export const TOP = ".";

type Node = FoldersQuery["folderGraph"]["nodes"][number];

/** A closed folder with all below it, or the files directly in an open one. */
export interface Group {
  readonly name: string;
  readonly members: readonly Node[];
  readonly files: number;
  readonly inputBytes: number;
  /** The number of cards into which it opens, if it does. */
  readonly parts: number;
}

export interface FoldersScene extends Scene {
  readonly groups: ReadonlyMap<string, Group>;
  readonly open: readonly string[];
}

function groupsOf(folder: Folder<Node>, open: readonly string[], isOpen = true): Group[] {
  const group = (name: string, members: readonly Node[], parts: number): Group => ({
    name,
    members,
    parts,
    files: sum(members, (node) => node.files),
    inputBytes: sum(members, (node) => node.inputBytes),
  });
  if (folder.folders.length === 0) return [group(folder.path || "*", folder.all, 0)];
  if (!isOpen) return [group(folder.path, folder.all, folder.folders.length + folder.own.length)];
  return [
    ...folder.own.map((own) => group(`${folder.path}*`, [own], 0)),
    ...folder.folders.flatMap((inner) => groupsOf(inner, open, open.includes(inner.path))),
  ];
}

/** Opens the costliest folders for as long as the drawing stays small. */
function openByDefault(top: Folder<Node>): string[] {
  const open = [TOP];
  for (;;) {
    const groups = groupsOf(top, open);
    const [next] = groups
      .filter(({ parts }) => parts > 0 && groups.length + parts - 1 <= FIRST_CARDS)
      .sort((left, right) => right.inputBytes - left.inputBytes);
    if (next === undefined) return open;
    open.push(next.name);
  }
}

export function foldersScene(nodes: readonly Node[], chosen: readonly string[]): FoldersScene {
  const top = folderTree(nodes, ({ path }) => (path === "./" ? "" : path));
  const open = chosen.length > 0 ? chosen : openByDefault(top);
  const groups = groupsOf(top, open);
  const nameOf = new Map(groups.flatMap(({ name, members }) => members.map(({ path }) => [path, name])));
  const names = nodes.map(({ path }) => nameOf.get(path) ?? "");
  const links = mergedLinks(
    nodes.flatMap((node, from) =>
      node.links.map(({ to, includes }) => ({
        from: names[from] ?? "",
        to: names[to] ?? "",
        count: includes,
      })),
    ),
  ).sort((left, right) => right.count - left.count);

  const pairs = new Set(links.map(linkId));
  const mutual = new Set(
    links.filter(({ from, to }) => pairs.has(linkId({ from: to, to: from }))).map(({ from }) => from),
  );
  const most = largest(groups, (group) => group.inputBytes);
  const cards = groups.map(({ name, members, files, inputBytes, parts }): Card => {
    const { folder, name: label } = splitPath(name.replace(/\*$/, ""));
    return {
      id: name,
      name,
      kind: "folder",
      prefix: folder,
      label: name.endsWith("*") ? `${label}*` : label,
      note: figure(files),
      description: `${name} · ${counted(files, "file")} · ${size(inputBytes)} of input`,
      weight: inputBytes / Math.max(most, 1),
      marks: marksOf([
        { onCycle: mutual.has(name), missing: members.some((node) => node.missingIncludes > 0) },
        ...members.flatMap((node) => node.verdicts.map((verdict) => ({ verdict }))),
      ]),
      ...(parts > 0 && {
        handle: { side: "right", text: "+", description: `Open ${name} into ${parts} parts` },
      }),
    };
  });
  const kept = backbone(links, cards.length > FIRST_CARDS ? 0 : MAX_LINKS);
  const drawn = links.map((link) => ({
    ...link,
    description: `${link.from} → ${link.to} · ${counted(link.count, "include")}`,
    quiet: !kept.has(link),
  }));
  return {
    ...layered(cards, drawn, "greedy"),
    groups: new Map(groups.map((group) => [group.name, group])),
    open,
  };
}

/** Keeps each card's heaviest outgoing link, an incoming one for unlinked cards, then the heaviest that fit. */
function backbone(links: readonly Link[], room: number): Set<Link> {
  const kept = new Set([...groupBy(links, (link) => link.from).values()].flatMap((out) => out.slice(0, 1)));
  const linked = new Set([...kept].flatMap(({ from, to }) => [from, to]));
  for (const link of links) {
    if (linked.has(link.to) && kept.size >= room) continue;
    kept.add(link);
    linked.add(link.to);
  }
  return kept;
}
