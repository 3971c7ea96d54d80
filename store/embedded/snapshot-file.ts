// The snapshot file:
//
//   bytes 0-11   "includemap\r\n", so that a transfer in text mode shows
//   bytes 12-15  the format version, little-endian
//   bytes 16-47  SHA-256 of the rest
//   the rest     `Columns` as MessagePack
import { createHash } from "node:crypto";
import { decode, encode } from "@msgpack/msgpack";
import { UserError } from "../../schema/diagnostic.ts";
import { FORMAT_VERSION, type Snapshot } from "../../schema/snapshot.ts";
import { type Columns, toColumns } from "./columns.ts";

const MAGIC = Buffer.from("includemap\r\n");
const VERSION_AT = 12;
const CHECKSUM_AT = 16;
const BODY_AT = 48;

export function encodeSnapshot(snapshot: Snapshot): Buffer {
  const body = encode(toColumns(snapshot), { ignoreUndefined: true });
  const version = Buffer.alloc(4);
  version.writeUInt32LE(FORMAT_VERSION);
  return Buffer.concat([MAGIC, version, checksumOf(body), body]);
}

/** `path` is for messages. */
export function decodeSnapshot(bytes: Buffer, path: string): { columns: Columns; checksum: string } {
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
  return { columns: decode(body) as Columns, checksum: checksum.toString("hex") };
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
