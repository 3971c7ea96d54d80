// The snapshot file:
//
//   bytes 0-11   "includemap\r\n", to detect a transfer in text mode
//   bytes 12-15  the format version, little-endian
//   bytes 16-47  SHA-256 of the rest
//   the rest     `Columns` as a MessagePack map, each column as the bytes of little-endian numbers
//
// The map holds no arrays. `strings` is JSON, which parses several times as fast, and `shards`, `diagnostics` and
// `checks` are the JSON object `details`. Readers ignore unknown keys, so a release may add optional ones without a
// new version.
import { createHash } from "node:crypto";
import { decode, encode } from "@msgpack/msgpack";
import { messageOf, UserError } from "../../schema/diagnostic.ts";
import type { Snapshot } from "../../schema/snapshot.ts";
import type { GraphView } from "../store.ts";
import { columnView } from "./column-view.ts";
import { type Columns, toColumns } from "./columns.ts";
import { withBytes, withNumbers } from "./numbers.ts";
import { validated } from "./validate.ts";

const FORMAT_VERSION = 1;
const MAGIC = Buffer.from("includemap\r\n");
const VERSION_AT = 12;
const CHECKSUM_AT = 16;
const BODY_AT = 48;

export function encodeSnapshot(snapshot: Snapshot): Buffer {
  const { strings, shards, diagnostics, checks, ...columns } = toColumns(snapshot);
  const details = JSON.stringify({ shards, diagnostics, checks });
  const body = encode(withBytes({ ...columns, strings: JSON.stringify(strings), details }));
  const version = Buffer.alloc(4);
  version.writeUInt32LE(FORMAT_VERSION);
  return Buffer.concat([MAGIC, version, checksumOf(body), body]);
}

/** `path` is for messages. */
export function decodeSnapshot(bytes: Buffer, path: string): GraphView {
  if (bytes.length < BODY_AT || !bytes.subarray(0, VERSION_AT).equals(MAGIC)) {
    throw damaged(path, "it does not start like a snapshot");
  }
  const version = bytes.readUInt32LE(VERSION_AT);
  if (version > FORMAT_VERSION) {
    throw new UserError({
      code: "newer-format",
      message: `${path} has format ${version}, and this includemap reads up to format ${FORMAT_VERSION}`,
      remedy: "upgrade includemap, or run `includemap ingest` to replace the graph",
    });
  }
  const checksum = bytes.subarray(CHECKSUM_AT, BODY_AT);
  const body = bytes.subarray(BODY_AT);
  if (version === 0 || !checksumOf(body).equals(checksum)) throw damaged(path, "it was cut short or altered");
  return columnView(columnsIn(body, path), checksum.toString("hex", 0, 8));
}

function columnsIn(body: Buffer, path: string): Columns {
  try {
    // The decoder allocates an array before reading its items, so forbid arrays.
    const stored = Object(withNumbers(decode(body, { maxArrayLength: 0 })));
    const { shards, diagnostics, checks } = JSON.parse(stored.details);
    return validated({ ...stored, strings: JSON.parse(stored.strings), shards, diagnostics, checks });
  } catch (error) {
    throw damaged(path, messageOf(error));
  }
}

function checksumOf(body: Uint8Array): Buffer {
  return createHash("sha256").update(body).digest();
}

function damaged(path: string, reason: string): UserError {
  return new UserError({
    code: "damaged-store",
    message: `cannot read ${path}: ${reason}`,
    remedy: "run `includemap ingest` to replace the graph",
  });
}
