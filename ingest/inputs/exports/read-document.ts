import { z } from "zod";
import { getOrCreate } from "../../../base/collections.ts";
import { assemble, type DraftFile } from "../../../graph/assemble.ts";
import { withChecks } from "../../../graph/checks.ts";
import { adjacencyAmong } from "../../../graph/spread.ts";
import { unite, unitSetOf } from "../../../graph/unit-set.ts";
import { type HeaderCheck, isHeaderCheck } from "../../../schema/check.ts";
import { UserError } from "../../../schema/diagnostic.ts";
import { FORMAT_VERSION, INCLUDE_KINDS, type Snapshot, UNIT_STATUSES } from "../../../schema/snapshot.ts";
import type { UnitSet } from "../../../schema/unit-set.ts";

const headerCheck = z.custom<HeaderCheck>().superRefine((value, context) => {
  const path: string[] = [];
  if (!isHeaderCheck(value, path)) context.addIssue(`invalid ${path.join(".") || "check"}`);
});
const count = z.uint32();
const path = z.string().min(1);
const texts = z.array(z.string());
/** There are millions of ids, and each is checked when it is looked up. */
const unitList = z.custom<number[]>(Array.isArray, "give a list of unit ids");
const line = count.nullable().default(null);

const documentSchema = z.object({
  formatVersion: z.int().min(1),
  root: path,
  createdAt: z.string().default(() => new Date().toISOString()),
  skipped: count.default(0),
  shards: z
    .object({ indexes: z.array(z.int().min(1)), count })
    .refine(({ indexes, count }) => indexes.every((index) => index <= count), "give no index above the count")
    .optional(),
  subset: z.boolean().default(false),
  files: z.array(
    z.object({
      path,
      header: z.boolean().default(false),
      system: z.boolean().default(false),
      missing: z.boolean().default(false),
      bytes: count.default(0),
      lines: count.default(0),
    }),
  ),
  units: z.array(
    z.object({
      id: count,
      source: path,
      object: z.string().nullable().default(null),
      directory: z.string().optional(),
      arguments: texts.default([]),
      environment: texts.default([]),
      status: z.enum(UNIT_STATUSES).default("ok"),
    }),
  ),
  includes: z.array(
    z.object({
      from: path,
      to: path,
      line,
      spelling: z.string().optional(),
      kind: z.enum(INCLUDE_KINDS).default("include"),
      units: unitList,
    }),
  ),
  diagnostics: z
    .array(
      z.object({
        code: z.string(),
        severity: z.enum(["error", "warning", "note"]),
        message: z.string(),
        place: z.object({ path: z.string(), line }).optional(),
        notes: texts.optional(),
        remedy: z.string().optional(),
        units: unitList,
      }),
    )
    .default([]),
  checks: z.array(headerCheck).default([]),
});

const SUBSET = {
  code: "partial-graph",
  severity: "warning",
  message: "the graph was read from a filtered export",
  notes: ["paths and costs ignore the files that were filtered out"],
  remedy: "export without a filter for exact answers",
} as const;

/** The snapshot in a parsed JSON or YAML export. `name` is for messages. */
export function snapshotOfDocument(content: unknown, name: string): Snapshot {
  const document = checked(content, name);
  const files: DraftFile[] = [...document.files];
  const positions = positionsOf(
    files.map((file) => file.path),
    "file",
    name,
  );
  const unitPositions = positionsOf(
    document.units.map((unit) => unit.id),
    "unit",
    name,
  );
  const unlisted = (what: string): never => {
    throw badGraph(name, `it names ${what}, and does not list it`);
  };
  const fileAt = (file: string): number => positions.get(file) ?? unlisted(`the file ${file}`);
  const sourceAt = (file: string): number =>
    document.subset
      ? getOrCreate(
          positions,
          file,
          () => files.push({ path: file, system: false, missing: false, bytes: 0, lines: 0 }) - 1,
        )
      : fileAt(file);
  const sets = new Map<string, UnitSet>();
  const setOf = (ids: readonly number[]): UnitSet =>
    getOrCreate(sets, ids.join(), () =>
      unitSetOf(ids.map((id) => unitPositions.get(id) ?? unlisted(`the unit ${id}`))),
    );
  const snapshot = assemble({
    ...document,
    files,
    units: document.units.map(({ id, source, directory = document.root, ...unit }) => ({
      ...unit,
      source: sourceAt(source),
      directory,
    })),
    includes: document.includes.map(({ from, to, spelling = `"${to}"`, units, ...edge }) => ({
      ...edge,
      from: fileAt(from),
      to: fileAt(to),
      spelling,
      units: setOf(units),
    })),
    diagnostics: [
      ...document.diagnostics.map((diagnostic) => ({ ...diagnostic, units: setOf(diagnostic.units) })),
      ...(document.subset ? [{ ...SUBSET, units: setOf([...unitPositions.keys()]) }] : []),
    ],
  });
  const headers = new Set(document.files.filter((file) => file.header).map((file) => file.path));
  return withChecks(document.subset ? restoreSubsetFiles(snapshot, headers) : snapshot, document.checks);
}

/** In a subset a header may have no includers. Restores its `header` flag, and its units from its own includes. */
function restoreSubsetFiles(snapshot: Snapshot, headers: ReadonlySet<string>): Snapshot {
  const edgesAt = adjacencyAmong(snapshot.includes, "includes");
  const files = snapshot.files.map((file) => ({
    ...file,
    header: file.header || headers.has(file.path),
    units: unite([file.units, ...edgesAt(file.id).map((edge) => edge.units)]),
  }));
  return { ...snapshot, files };
}

function checked(content: unknown, name: string): z.infer<typeof documentSchema> {
  const { formatVersion, collapsed } = Object(content) as Record<string, unknown>;
  if (collapsed) throw badGraph(name, "it holds folders, and no files", "export it again without --folders");
  if (typeof formatVersion === "number" && formatVersion > FORMAT_VERSION) {
    throw badGraph(
      name,
      `it has format ${formatVersion}, and this includemap reads up to format ${FORMAT_VERSION}`,
      "upgrade includemap",
    );
  }
  return parsedAs(documentSchema, content, name);
}

export function parsedAs<Schema extends z.ZodType>(
  schema: Schema,
  content: unknown,
  name: string,
): z.infer<Schema> {
  const result = schema.safeParse(content);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw badGraph(name, `${issue?.path.join(".") || "at the top"}: ${issue?.message}`);
}

function positionsOf<Key>(keys: readonly Key[], what: string, name: string): Map<Key, number> {
  const positions = new Map(keys.map((key, position) => [key, position]));
  const twice = keys.find((key, position) => positions.get(key) !== position);
  if (twice !== undefined) throw badGraph(name, `it lists the ${what} ${twice} twice`);
  return positions;
}

export function badGraph(
  name: string,
  cause: string,
  remedy = "fix the file, or export the graph again",
): UserError {
  return new UserError({ code: "bad-graph", message: `cannot read the graph in ${name}: ${cause}`, remedy });
}
