import { getOrCreate } from "../base/collections.ts";
import type { Snapshot } from "../schema/snapshot.ts";

/** What can stand before an absolute path in a command or a message: nothing, a separator, or a flag such as -I. */
const BEFORE = String.raw`(?<=^|[\s=,:;@"'‘<(]|(?:^|[\s,])(?:-[A-Za-z-]+|/I|/F[Iop]))`;
const AFTER = String.raw`(?=$|[/\\\s=,:;"'’>)])`;

/** The snapshot as a checkout at `root` would have given it. Ids stay as they are. */
export function withRoot(snapshot: Snapshot, root: string): Snapshot {
  if (snapshot.root === root) return snapshot;
  const old = new RegExp(BEFORE + snapshot.root.replace(/[^\w/]/g, "\\$&") + AFTER, "g");
  const known = new Map<string, string>();
  const move = (text: string): string => getOrCreate(known, text, () => text.replace(old, () => root));
  const moveAll = <Json>(value: Json): Json =>
    JSON.parse(JSON.stringify(value), (_, part: unknown) => (typeof part === "string" ? move(part) : part));
  return {
    ...snapshot,
    root,
    units: snapshot.units.map((unit) => ({
      ...unit,
      directory: move(unit.directory),
      arguments: unit.arguments.map(move),
      environment: unit.environment.map(move),
    })),
    includes: snapshot.includes.map((include) => ({ ...include, spelling: move(include.spelling) })),
    diagnostics: snapshot.diagnostics.map(({ units, ...problem }) => ({ ...moveAll(problem), units })),
    checks: moveAll(snapshot.checks),
  };
}
