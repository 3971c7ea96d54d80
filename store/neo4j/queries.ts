// All of a view's queries. Each names its index, so that its plan does not depend on statistics.
import type { Direction } from "../../schema/selection.ts";

/** Cypher takes no parameter for depth, so each depth needs its own plan. Deeper searches are unbounded. */
const MAX_BOUNDED_DEPTH = 16;

/**
 * Collects the rows, and only then checks that the generation is still whole. A generation is marked before any of it
 * is deleted, so passing the check means that no row is missing.
 */
const guarded = (match: string, row: string): string =>
  `${match}
   WITH collect(${row}) AS rows
   RETURN rows, EXISTS { (:IncludemapGeneration {id: $generation, state: 'whole'}) } AS whole`;

const withIds = (name: string, label: string): string =>
  `UNWIND $ids AS id
   MATCH (${name}:${label} {generation: $generation, id: id}) USING INDEX ${name}:${label}(generation, id)`;

const all = (name: string, label: string): string =>
  `MATCH (${name}:${label} {generation: $generation}) USING INDEX ${name}:${label}(generation, id)
   WHERE ${name}.id >= 0 WITH ${name} ORDER BY ${name}.id`;

const edgesAt = (near: "from" | "to"): string =>
  guarded(
    `${withIds(near, "File")} MATCH (from)-[edge:INCLUDES {generation: $generation}]->(to)`,
    "[edge.id, from.id, to.id, edge.line, edge.spelling, edge.kind, edge.unitSet]",
  );

export const QUERIES = {
  files: guarded(
    withIds("file", "File"),
    `[file.id, file.path, file.source, file.header, file.system, file.missing, file.bytes, file.lines, file.verdict,
      file.unitSet]`,
  ),
  filesEndingWith: guarded(
    `MATCH (file:File {generation: $generation, name: $name}) USING INDEX file:File(generation, name)
     WHERE file.path = $suffix OR file.path ENDS WITH '/' + $suffix`,
    "file.id",
  ),
  selectFiles: guarded(
    `UNWIND $prefixes AS prefix
     MATCH (file:File {generation: $generation}) USING INDEX file:File(generation, path)
     WHERE file.path STARTS WITH prefix
       AND ($source IS NULL OR file.source = $source) AND ($header IS NULL OR file.header = $header)
       AND ($system IS NULL OR file.system = $system) AND ($missing IS NULL OR file.missing = $missing)
       AND ($verdict IS NULL OR file.verdict IN $verdict)`,
    "DISTINCT file.id",
  ),
  units: guarded(
    withIds("unit", "Unit"),
    "[unit.id, unit.source, unit.object, unit.directory, unit.arguments, unit.environment, unit.status]",
  ),
  unitsWithStatus: guarded(
    "MATCH (unit:Unit {generation: $generation, status: $status}) USING INDEX unit:Unit(generation, status)",
    "unit.id",
  ),
  unitsCompiling: guarded(
    `${withIds("file", "File")} MATCH (unit)-[:COMPILES {generation: $generation}]->(file)`,
    "[file.id, unit.id]",
  ),
  includeCounts: guarded(all("file", "File"), "file.includeCount"),
  includes: edgesAt("from"),
  includedBy: edgesAt("to"),
  unitSets: guarded(withIds("unitSet", "UnitSet"), "[unitSet.id, unitSet.bits]"),
  diagnostics: guarded(all("diagnostic", "Diagnostic"), "[diagnostic.json, diagnostic.unitSet]"),
  checks: guarded(all("check", "HeaderCheck"), "check.json"),
  nothing: guarded("UNWIND [] AS row", "row"),
};

/**
 * The files to which any path leads from the given ones, whichever units executed it. With the path unused and its
 * end DISTINCT, Neo4j visits each file once. In any other form it lists every path, and does not finish.
 */
export function candidatesQuery(direction: Direction, depth: number | null | undefined): string {
  const steps = `[:INCLUDES*1..${depth != null && depth <= MAX_BOUNDED_DEPTH ? Math.max(1, Math.ceil(depth)) : ""}]`;
  return guarded(
    `${withIds("start", "File")}
     MATCH (start)${direction === "includes" ? `-${steps}->` : `<-${steps}-`}(file)
     WITH DISTINCT file WHERE file.generation = $generation`,
    "file.id",
  );
}
