import { type Problem, UserError } from "../schema/diagnostic.ts";
import type { Shards } from "../schema/snapshot.ts";

const MAX_NAMED = 10;

/** Undefined if no shard is missing. Throws if the shards are inconsistent. */
export function joinShards(parts: readonly Shards[]): Shards | undefined {
  const [first] = parts;
  if (first === undefined) return undefined;
  const { count } = first;
  const other = parts.find((part) => part.count !== count);
  if (other !== undefined) {
    throw new UserError({
      code: "shards-mismatch",
      message: `some of the graphs are shards of ${count}, and some of ${other.count}`,
      remedy: "give every ingest the same N in --shard I/N, and leave out the stores of earlier runs",
    });
  }
  const indexes = parts.flatMap((part) => part.indexes).sort((left, right) => left - right);
  const repeated = indexes.find((index, position) => index === indexes[position - 1]);
  if (repeated !== undefined) {
    throw new UserError({
      code: "shards-repeated",
      message: `several of the graphs hold shard ${repeated}/${count}`,
      remedy: "name each shard once; to join several builds, first merge the shards of each",
    });
  }
  return indexes.length < count ? { indexes, count } : undefined;
}

export const SHARDS_MISSING = "shards-missing";

export function shardsMissing({ indexes, count }: Shards): Problem {
  const held = new Set(indexes);
  const named: string[] = [];
  for (let index = 1; index <= count && named.length < MAX_NAMED; index++)
    if (!held.has(index)) named.push(`${index}/${count}`);
  const others = count - held.size - named.length;
  return {
    code: SHARDS_MISSING,
    severity: "warning",
    message: `the graph lacks the units of shard ${named.join(", ")}${others > 0 ? ` and ${others} more` : ""}`,
    remedy: "merge the stores of all shards",
  };
}
