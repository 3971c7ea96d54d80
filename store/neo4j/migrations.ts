import { UserError } from "../../schema/diagnostic.ts";
import type { Database } from "./database.ts";

const index = (name: string, label: string, key: string): string =>
  `CREATE INDEX includemap_${name} IF NOT EXISTS FOR (it:${label}) ON (it.generation, it.${key})`;
const unique = (name: string, label: string, key: string): string =>
  `CREATE CONSTRAINT includemap_${name} IF NOT EXISTS FOR (it:${label}) REQUIRE it.${key} IS UNIQUE`;

/**
 * Version N is the Nth list. Add lists; never change one that was released. Each statement must be safe to repeat.
 * Constraints go only on labels that start with `Includemap`, since others may have their own `File` nodes.
 */
const MIGRATIONS: readonly (readonly string[])[] = [
  [
    unique("migration", "IncludemapMigration", "version"),
    unique("project", "IncludemapProject", "name"),
    unique("generation", "IncludemapGeneration", "id"),
    index("file_id", "File", "id"),
    index("file_path", "File", "path"),
    index("file_name", "File", "name"),
    index("unit_id", "Unit", "id"),
    index("unit_status", "Unit", "status"),
    index("unit_set_id", "UnitSet", "id"),
    index("diagnostic_id", "Diagnostic", "id"),
    index("header_check_id", "HeaderCheck", "id"),
  ],
];

export const SCHEMA_VERSION = MIGRATIONS.length;

export function requireKnownVersion(version: number, location: string): void {
  if (version <= SCHEMA_VERSION) return;
  throw new UserError({
    code: "newer-format",
    message: `${location} has schema version ${version}, and this includemap knows up to ${SCHEMA_VERSION}`,
    remedy: "upgrade includemap",
  });
}

/** Applies the migrations that the database lacks. Several ingests may do so at once. */
export async function migrate(database: Database, location: string): Promise<void> {
  const [applied] = await database.read<{ version: number | null }>(
    "MATCH (migration:IncludemapMigration) RETURN max(migration.version) AS version",
  );
  const version = applied?.version ?? 0;
  requireKnownVersion(version, location);
  for (const [position, statements] of MIGRATIONS.entries()) {
    if (position < version) continue;
    // Concurrent creation of an index can fail despite IF NOT EXISTS.
    for (const statement of statements)
      await database.write(statement).catch(() => database.write(statement));
    await database.write("CALL db.awaitIndexes(55)");
    await database.write(
      "MERGE (migration:IncludemapMigration {version: $version}) ON CREATE SET migration.appliedAt = datetime()",
      { version: BigInt(position + 1) },
    );
  }
}
