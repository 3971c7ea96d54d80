// A cache file is a checksum and V8's own serialization, which is quick and keeps shared objects shared. Unlike a
// snapshot it need not outlive a version: one that cannot be read is made anew.

import { createHash } from "node:crypto";
import { readFile, unlink } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { deserialize, serialize } from "node:v8";
import { messageOf, type Problem, systemCodeOf, UserError } from "../../schema/diagnostic.ts";
import { makeIgnoredFolder } from "./folders.ts";
import { replaceFile } from "./replace-file.ts";

/** Raise this when what is cached, or how it is worked out, changes. */
const REVISION = 6;
const CHECKSUM_LENGTH = 20;

const { version } = createRequire(import.meta.url)("includemap/package.json") as { version: string };
const HEADING = Buffer.from(`includemap cache ${version} ${REVISION} ${process.versions.v8}\n`);

const checksumOf = (body: Uint8Array): Buffer => createHash("sha1").update(body).digest();

/** Undefined if there is none that can be used. `report` is told why, unless there is none at all. */
export async function readCacheFile<Content>(
  path: string,
  report: (problem: Problem) => void,
): Promise<Content | undefined> {
  try {
    const bytes = await readFile(path);
    const body = bytes.subarray(HEADING.length + CHECKSUM_LENGTH);
    if (!bytes.subarray(0, HEADING.length).equals(HEADING))
      throw new Error("another version of includemap or Node wrote it");
    if (!checksumOf(body).equals(bytes.subarray(HEADING.length, HEADING.length + CHECKSUM_LENGTH))) {
      throw new Error("it was cut short or altered");
    }
    return deserialize(body);
  } catch (error) {
    if (isAbsence(error)) return undefined;
    report({
      code: "cache-not-read",
      severity: "note",
      message: `${path} cannot be used, so its work is done again: ${messageOf(error)}`,
    });
    return undefined;
  }
}

/** A failure costs only time later, so it is reported and not thrown. */
export async function writeCacheFile(
  path: string,
  content: unknown,
  report: (problem: Problem) => void,
): Promise<void> {
  const body = serialize(content);
  try {
    makeIgnoredFolder(dirname(path));
    await replaceFile(path, () => [HEADING, checksumOf(body), body], { durable: false });
  } catch (error) {
    report({
      code: "cache-not-written",
      severity: "warning",
      message: `cannot write ${path}: ${messageOf(error)}`,
      remedy: "make room or allow writing there, or the next run repeats this one's work",
    });
  }
}

export async function removeCacheFile(path: string): Promise<void> {
  try {
    await unlink(path);
  } catch (error) {
    if (isAbsence(error)) return;
    throw new UserError({
      code: "cache-not-written",
      message: `cannot delete ${path}: ${messageOf(error)}`,
      remedy: "allow writing there",
    });
  }
}

function isAbsence(error: unknown): boolean {
  return ["ENOENT", "ENOTDIR"].includes(systemCodeOf(error) ?? "");
}
