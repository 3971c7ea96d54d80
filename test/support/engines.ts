import { expect } from "vitest";
import { prepareIngest } from "../../ingest/ingest.ts";
import { database } from "./project.ts";

/** A snapshot without its time, and how its units were read. */
export async function ingestWithWork(options) {
  const ingestion = await prepareIngest(options);
  return { snapshot: { ...ingestion.snapshot(), createdAt: "" }, work: ingestion.work };
}

/** Expects both engines to give one graph, with no mismatch for the sample to catch. Returns the scanner's. */
export async function expectEnginesToAgree(root, entries) {
  const options = { inputs: [database(root, entries)], root };
  const scanned = await ingestWithWork({ ...options, engine: "scan" });
  expect(scanned.work.problems).toEqual([]);
  expect(scanned.snapshot).toEqual((await ingestWithWork(options)).snapshot);
  return scanned;
}
