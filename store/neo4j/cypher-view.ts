import { nameOf } from "../../base/paths.ts";
import { FILE_FLAGS, fileMatcher } from "../../graph/filter.ts";
import { reach } from "../../graph/spread.ts";
import type { HeaderCheck } from "../../schema/check.ts";
import type { FileFilter } from "../../schema/selection.ts";
import { graphReplaced } from "../replaced.ts";
import type { GraphView } from "../store.ts";
import { onFirstUse } from "./cache.ts";
import type { Database, Parameters } from "./database.ts";
import { isQueryFailure } from "./failures.ts";
import type { Generation } from "./generations.ts";
import { candidatesQuery, QUERIES } from "./queries.ts";
import { type Ask, recordsOf } from "./records.ts";

/** Answers from one generation in Neo4j. Cypher finds the ids, and the records behind them are fetched once. */
export function cypherView(database: Database, { id: generation, summary, shards }: Generation): GraphView {
  const ask = askerOf(database, generation);
  const records = recordsOf(ask);
  const idsOf = async (query: string, parameters: Parameters): Promise<number[]> =>
    (await ask<number>(query, parameters)).sort(ascending);
  const diagnostics = onFirstUse(records.diagnostics);
  const checks = onFirstUse(async () =>
    (await ask<string>(QUERIES.checks)).map((json) => JSON.parse(json) as HeaderCheck),
  );
  return {
    generation,
    summary,
    files: (ids) => records.files.get(ids),
    filesEndingWith: async (suffix) =>
      records.files.get(await idsOf(QUERIES.filesEndingWith, { suffix, name: nameOf(suffix) })),
    async selectFiles(filter) {
      const matches = fileMatcher(filter);
      return (await records.files.get(await idsOf(QUERIES.selectFiles, parametersOf(filter)))).filter(
        matches,
      );
    },
    units: (ids) => records.units.get(ids),
    unitsWithStatus: (status) => idsOf(QUERIES.unitsWithStatus, { status }),
    async unitsCompiling(files) {
      const lists = new Map(files.map((file): [number, number[]] => [file, []]));
      const pairs = await ask<[number, number]>(QUERIES.unitsCompiling, {
        ids: [...lists.keys()].map(BigInt),
      });
      for (const [file, unit] of pairs) lists.get(file)?.push(unit);
      return files.map((file) => lists.get(file)?.sort(ascending) ?? []);
    },
    includes: (ids) => records.includes(ids),
    includesAt: (files, direction) => records.edgesAt[direction].get(files),
    // Cypher finds where any path leads, and `reach` keeps the paths that one unit executed.
    async reach(files, direction, options) {
      const candidates = await ask<number>(candidatesQuery(direction, options.depth), {
        ids: files.map(BigInt),
      });
      const edgesAt = await records.edgesAt[direction].lookup([...files, ...candidates]);
      return files.map((file) => reach(edgesAt, file, direction, options));
    },
    diagnostics,
    checks,
    snapshot: onFirstUse(async () => {
      const { root, createdAt, skipped } = summary;
      const [files, units, includes] = await Promise.all([
        records.files.get(idsBelow(summary.files)),
        records.units.get(idsBelow(summary.units)),
        records.includes(idsBelow(summary.includes)),
      ]);
      const findings = { diagnostics: await diagnostics(), checks: await checks() };
      return { root, createdAt, skipped, ...(shards && { shards }), files, units, includes, ...findings };
    }),
  };
}

function askerOf(database: Database, generation: string): Ask {
  const run = async <Row>(query: string, parameters: Parameters): Promise<Row[] | undefined> => {
    const [answer] = await database.read<{ rows: Row[]; whole: boolean }>(query, {
      ...parameters,
      generation,
    });
    return answer?.whole ? answer.rows : undefined;
  };
  return async <Row>(query: string, parameters: Parameters = {}) => {
    const rows = await run<Row>(query, parameters).catch(async (error: unknown) => {
      // A query can fail outright on a node that is deleted under it.
      if (!isQueryFailure(error) || (await run(QUERIES.nothing, {})) !== undefined) throw error;
    });
    if (rows === undefined) throw graphReplaced();
    return rows;
  };
}

function parametersOf(filter: FileFilter): Parameters {
  return {
    ...Object.fromEntries(FILE_FLAGS.map((flag) => [flag, filter[flag] ?? null])),
    verdict: filter.verdict ?? null,
    prefixes: filter.include?.length ? filter.include.map(literalFolder) : [""],
  };
}

/** A glob's literal prefix. Cypher has no globs, so it filters by this first. */
function literalFolder(glob: string): string {
  return /^\/?(\w[\w.-]*\/)+/.exec(glob)?.[0].slice(0, -1) ?? "";
}

const ascending = (left: number, right: number): number => left - right;
const idsBelow = (count: number): number[] => Array.from({ length: count }, (_, id) => id);
