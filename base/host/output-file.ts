import { accessSync, constants } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { messageOf, UserError } from "../../schema/diagnostic.ts";
import { realPathSoFar, statusOf } from "./paths.ts";
import { replaceFile } from "./replace-file.ts";

/** Throws where a write is sure to fail. A slow command calls it first. */
export function requireWritable(path: string): void {
  const status = statusOf(path);
  try {
    if (status?.isDirectory()) throw new Error("it is a folder");
    accessSync(status === undefined ? dirname(resolve(path)) : path, constants.W_OK);
  } catch (error) {
    throw notWritten(path, error);
  }
}

/** If the write fails, the file stays as it was. A link is followed, and a pipe or a device is written to directly. */
export async function writeWholeFile(path: string, content: string | Uint8Array): Promise<void> {
  const status = statusOf(path);
  try {
    if (status !== undefined && !status.isFile()) await writeFile(path, content);
    else await replaceFile(realPathSoFar(resolve(path)), () => content, { mode: status?.mode });
  } catch (error) {
    throw notWritten(path, error);
  }
}

export function notWritten(path: string, cause: unknown): UserError {
  return new UserError({
    code: "output-not-written",
    message: `cannot write ${path}: ${messageOf(cause)}`,
    remedy: "name a file in a folder that exists, has room, and that you may write to",
  });
}
