// How the URL names includes. No real path contains `//`.
//
//   FROM//TO                every include of TO in FROM; each may be a path suffix
//   FROM//TO//13            the only one, on line 13 when the link was made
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

/** Unique within one graph. */
export function includeKey(from: string, to: string, line: number | null | undefined): string {
  return `${pairName(from, to)}:${line ?? 0}`;
}

export function parsedName(name: string): IncludeName & { readonly to: string } {
  const [, from = name, to = "", line, among] = NAME.exec(name) ?? [];
  if (line === undefined) return { from, to };
  return { from, to, line: Number(line), among: (among?.slice(1) ?? line).split("-").map(Number) };
}
