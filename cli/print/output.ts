import { createWriteStream } from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { inBlocks } from "../../base/collections.ts";
import { notWritten, writeWholeFile } from "../../base/host/output-file.ts";
import { systemCodeOf } from "../../schema/diagnostic.ts";
import { printableLines } from "../../schema/printable.ts";
import { interruptibly } from "../exit.ts";

/** Results go to stdout. */
export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join("\n")}\n`);
}

export function printJson(value: unknown): void {
  printLines([printableLines(JSON.stringify(value, null, 2))]);
}

/** A pipe gets them as they are, and a terminal as text that is safe to print. */
export function printBytes(bytes: Uint8Array): void {
  process.stdout.write(process.stdout.isTTY ? printableLines(Buffer.from(bytes).toString()) : bytes);
}

/** Progress and diagnostics go to stderr. */
export function tell(...lines: string[]): void {
  if (lines.length > 0) process.stderr.write(`${lines.join("\n")}\n`);
}

/** Writes text of any length to a file, or to stdout if there is none or it is `-`. */
export async function writePieces(pieces: Iterable<string>, path: string | undefined): Promise<void> {
  const source = Readable.from(inBlocks(pieces, 1 << 16));
  if (path === undefined || path === "-") {
    // CSV and patches have no escapes, so only a terminal gets them.
    return pipeline(process.stdout.isTTY ? source.map(printableLines) : source, process.stdout, {
      end: false,
    });
  }
  try {
    await pipeline(source, createWriteStream(path));
  } catch (error) {
    if (systemCodeOf(error) === undefined) throw error;
    throw notWritten(path, error);
  }
}

/** If the write fails or the user stops it, the file stays as it was. */
export function writeOutputFile(path: string, content: string | Uint8Array): Promise<void> {
  return interruptibly(() => writeWholeFile(path, content));
}
