import { resolve } from "node:path";
import { z } from "zod";
import { getOrCreate } from "../../../base/collections.ts";
import { projectPath } from "../../../base/host/paths.ts";
import { assemble, type DraftFile } from "../../../graph/assemble.ts";
import { spread, unitsAt } from "../../../graph/spread.ts";
import { intersect, unite, unitSetOf } from "../../../graph/unit-set.ts";
import type { IncludeRecord, Snapshot } from "../../../schema/snapshot.ts";
import type { UnitSet } from "../../../schema/unit-set.ts";
import { SourceFile } from "../../../toolchain/source/file-index.ts";
import { parsedAs } from "./read-document.ts";

const name = z.string().min(1);
const entry = z.object({ name, object: z.string().nullish(), includes: z.array(name).nullish() });
const depdataSchema = z.object({ source_files: z.array(entry), headers: z.array(entry).nullish() });

const SYSTEM_PATH = /^\/(usr|Library|Applications)\//;

/** deptools keeps one graph for all units, so each unit is assumed to execute every include that it can reach. */
export function snapshotOfDepdata(content: unknown, path: string, root: string): Snapshot {
  const { source_files: sources, headers } = parsedAs(depdataSchema, content, path);
  const files: DraftFile[] = [];
  const positions = new Map<string, number>();
  const fileAt = (given: string): number => {
    const file = pathFrom(root, given);
    return getOrCreate(positions, file, () => files.push(measured(root, file)) - 1);
  };
  const all = unitSetOf([...sources.keys()]);
  const edges = new Map<number, Map<number, IncludeRecord>>();
  const add = ({ name: includer, includes }: z.infer<typeof entry>, units: UnitSet): void => {
    const from = fileAt(includer);
    const targets = getOrCreate(edges, from, () => new Map<number, IncludeRecord>());
    for (const target of includes ?? []) {
      const to = fileAt(target);
      const earlier = targets.get(to)?.units ?? units;
      targets.set(to, {
        id: 0,
        from,
        to,
        line: null,
        spelling: `"${target}"`,
        kind: "include",
        units: unite([earlier, units]),
      });
    }
  };
  const starts = new Map<number, UnitSet>();
  for (const [unit, source] of sources.entries()) {
    add(source, unitSetOf([unit]));
    starts.set(fileAt(source.name), unite([unitSetOf([unit]), unitsAt(starts, fileAt(source.name))]));
  }
  for (const header of headers ?? []) add(header, all);
  const edgesAt = (file: number): IncludeRecord[] => [...(edges.get(file)?.values() ?? [])];
  const reached = spread(edgesAt, starts, "includes");
  const unsized = files.filter((file) => file.bytes === 0).length;
  return assemble({
    root,
    createdAt: new Date().toISOString(),
    skipped: 0,
    files,
    units: sources.map(({ name: source, object }) => ({
      source: fileAt(source),
      object: object ? pathFrom(root, object) : null,
      directory: root,
      arguments: [],
      environment: [],
      status: "partial",
    })),
    includes: [...edges.keys()]
      .flatMap(edgesAt)
      .map((edge) => ({ ...edge, units: intersect(edge.units, unitsAt(reached, edge.from)) })),
    diagnostics: [
      {
        code: "merged-graph",
        severity: "warning",
        message: "depdata.yaml has no lines, and does not say which unit executed which include",
        notes: [
          "each unit is assumed to execute all includes of the headers that it reaches",
          ...(unsized > 0
            ? [`${unsized} of ${files.length} files are empty or not under ${root}, so their cost is zero`]
            : []),
        ],
        remedy: "ingest the build's compile commands for exact answers",
        units: all,
      },
    ],
  });
}

function pathFrom(root: string, given: string): string {
  return projectPath(root, resolve(root, given));
}

function measured(root: string, path: string): DraftFile {
  const { bytes, lines } = new SourceFile(resolve(root, path)).facts;
  return { path, system: SYSTEM_PATH.test(path), missing: false, bytes, lines };
}
