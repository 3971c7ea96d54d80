import { codeSpan } from "../../base/markdown.ts";
import type { Cause, ChangedInclude, GraphDiff } from "../../graph/diff/diff.ts";
import { formatBytes, formatGrowth, formatShare } from "../../schema/bytes.ts";

type Quote = (text: string) => string;

/** A diff in words: a headline, and lists of at most `limit` lines. */
export function diffReport(
  diff: GraphDiff,
  limit: number,
  quote: Quote,
): { headline: string; sections: [string, string[]][] } {
  const place = (path: string, line: number | null): string =>
    quote(line === null ? path : `${path}:${line}`);
  const include = ({ from, line, to }: ChangedInclude): string => `${place(from, line)} → ${quote(to)}`;
  const byCost = (includes: readonly ChangedInclude[]): ChangedInclude[] =>
    includes.toSorted((left, right) => right.addedBytes - left.addedBytes);
  const cause = ({ kind, path, line, to, bytes }: Cause): string => {
    const words = {
      include_added: `now includes ${quote(to ?? "")}`,
      include_removed: `no longer includes ${quote(to ?? "")}`,
      file_resized: bytes > 0 ? "grew" : "shrank",
      units_changed: bytes > 0 ? "is compiled, or more often" : "is no longer compiled, or less often",
    };
    return `${formatGrowth(bytes)}: ${place(path, line)} ${words[kind]}`;
  };
  const section = <Item>(
    title: string,
    items: readonly Item[],
    line: (item: Item) => string,
  ): [string, string[]][] => {
    const more = items.length > limit ? [`and ${items.length - limit} more`] : [];
    return items.length === 0
      ? []
      : [[`${title} (${items.length})`, [...items.slice(0, limit).map((item) => line(item)), ...more]]];
  };
  return {
    headline: headlineOf(diff),
    sections: [
      ...section("Causes", diff.causes, cause),
      ...section(
        "Input by file",
        diff.inputs,
        ({ bytes, path, oldUnits, newUnits }) =>
          `${formatGrowth(bytes)}: ${quote(path)}${oldUnits === newUnits ? "" : `, units ${oldUnits} → ${newUnits}`}`,
      ),
      ...section("Includes added", byCost(diff.addedIncludes), include),
      ...section("Includes removed", byCost(diff.removedIncludes), include),
      ...section("Files added", diff.addedFiles, quote),
      ...section("Files removed", diff.removedFiles, quote),
    ],
  };
}

function headlineOf({ old, new: next, growthBytes }: GraphDiff): string {
  if (growthBytes === 0) return `The build's input stays at ${formatBytes(old.inputBytes)}`;
  const change = Math.abs(growthBytes);
  const share = old.inputBytes === 0 ? "" : ` (${formatShare(change, old.inputBytes)})`;
  const span = `from ${formatBytes(old.inputBytes)} to ${formatBytes(next.inputBytes)}`;
  return `The build's input ${growthBytes > 0 ? "grows" : "shrinks"} by ${formatBytes(change)}${share}, ${span}`;
}

/** For a pull request: the first list is open, and the others are folded. */
export function diffMarkdown(diff: GraphDiff, limit: number): string[] {
  const { headline, sections } = diffReport(diff, limit, codeSpan);
  return [
    `### ${headline}`,
    ...sections.flatMap(([title, lines], index) => [
      "",
      `<details${index === 0 ? " open" : ""}><summary>${title}</summary>`,
      "",
      ...lines.map((line) => `- ${line}`),
      "",
      "</details>",
    ]),
  ];
}
