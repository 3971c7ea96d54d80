import { createReadStream, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { decodeStream } from "../../base/host/text.ts";
import { STDIN } from "../../schema/defaults.ts";
import { systemCodeOf, UserError } from "../../schema/diagnostic.ts";
import type { RecordedCommand } from "../../toolchain/commands/command.ts";
import { HEADER_SUFFIX } from "../../toolchain/commands/suffixes.ts";
import { databaseAdvice, isBuildScript } from "./build-systems.ts";
import { database } from "./database/database.ts";
import { unreadableInput } from "./discover.ts";
import { readFolder } from "./folder/folder.ts";
import { buildLog } from "./logs/log.ts";
import type { Input, ReadContext, Reader } from "./reader.ts";
import { compileFlags } from "./records/compile-flags.ts";
import { klocworkSpecification, klocworkTrace } from "./records/klocwork.ts";
import { parasoft } from "./records/parasoft.ts";
import { preprocessed } from "./records/preprocessed.ts";

/** The first that recognises an input reads it. Any other text is taken for a build log. */
const READERS: readonly Reader[] = [
  klocworkTrace,
  klocworkSpecification,
  parasoft,
  preprocessed,
  database,
  compileFlags,
  buildLog,
];

const HEAD_LENGTH = 4096;

/** Reads a file of any kind, standard input, or a folder of sources. */
export async function* readInput(path: string, context: ReadContext): AsyncGenerator<RecordedCommand> {
  try {
    if (path !== STDIN && statSync(path).isDirectory()) return yield* readFolder(path, context);
    if (context.isSource(path) || HEADER_SUFFIX.test(path)) {
      throw new UserError({
        code: "bad-input",
        message: `${path} is a source or a header, and describes no build`,
        remedy: "name its folder, and leave out what you do not want with --exclude",
      });
    }
    if (isBuildScript(path)) {
      throw new UserError({
        code: "bad-input",
        message: `${path} is a build script, which includemap does not run`,
        remedy: databaseAdvice(dirname(path), basename(path)),
      });
    }
    const input = await openInput(path);
    const reader = READERS.find((candidate) => candidate.recognises(input));
    if (reader === undefined) {
      throw new UserError({
        code: "bad-input",
        message: `${input.path} is not text`,
        remedy: "unpack it if it is compressed; else name a compile_commands.json, a build log or a folder",
      });
    }
    yield* reader.read(input, context);
  } catch (error) {
    if (systemCodeOf(error) === undefined) throw error;
    throw unreadableInput(path, error);
  }
}

export async function openInput(path: string): Promise<Input> {
  const isFile = path !== STDIN && statSync(path).isFile();
  const rest = decodeStream(
    path === STDIN ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 }),
  );
  let start = "";
  while (start.length < HEAD_LENGTH) {
    const next = await rest.next();
    if (next.done) break;
    start += next.value;
  }
  async function* chunks(): AsyncGenerator<string> {
    yield start;
    yield* rest;
  }
  return {
    path: path === STDIN ? "stdin" : path,
    folder: isFile ? dirname(path) : process.cwd(),
    head: start.slice(0, HEAD_LENGTH),
    chunks: chunks(),
  };
}
