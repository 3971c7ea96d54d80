// How the address names includes. No path of a file that exists holds `//`.
//
//   FROM//TO                all that FROM has of TO; each may be any end of a path
//   FROM//TO//13            its only one, then on line 13
//   FROM//TO//13-of-13-23   one of several. The server needs all their lines to tell which is left after an edit.
import type { IncludeName, StepFragment } from "../generated/operations.ts";

const NAME = /^(.*?)\/\/(.*?)(?:\/\/(\d{1,9})(?:-of((?:-\d{1,9})+))?)?$/s;

export function includeName({ from, to, line, linesToTarget }: StepFragment): string {
  const among = linesToTarget.length > 1 ? `-of-${linesToTarget.join("-")}` : "";
  return `${pairName(from.path, to.path)}//${line ?? 0}${among}`;
}

export function pairName(from: string, to: string): string {
  return `${from}//${to}`;
}

/** Tells includes of one graph apart. */
export function includeKey(from: string, to: string, line: number | null | undefined): string {
  return `${pairName(from, to)}:${line ?? 0}`;
}

export function parsedName(name: string): IncludeName & { readonly to: string } {
  const [, from = name, to = "", line, among] = NAME.exec(name) ?? [];
  if (line === undefined) return { from, to };
  return { from, to, line: Number(line), among: (among?.slice(1) ?? line).split("-").map(Number) };
}
