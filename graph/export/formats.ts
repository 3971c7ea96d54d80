import type { Snapshot } from "../../schema/snapshot.ts";
import { toJson } from "./json.ts";

export const EXPORT_FORMATS = {
  json: toJson,
} satisfies Record<string, (snapshot: Snapshot) => Iterable<string>>;

export type ExportFormat = keyof typeof EXPORT_FORMATS;
