import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { findProgram } from "../base/host/find-program.ts";
import { recordCall } from "../ingest/capture/record.ts";
import { cannotStart, runThrough } from "../ingest/capture/run-through.ts";
import { RECORD_NAME } from "../schema/defaults.ts";
import { messageOf, systemCodeOf, UserError } from "../schema/diagnostic.ts";

export interface WrapOptions {
  /** The record to add to. By default, compile_commands.jsonl in the current folder. */
  readonly output?: string;
  /** Record without compiling. */
  readonly pretend?: boolean;
  /** Only write a script at this path, which does the same when a build calls it. */
  readonly script?: string;
}

/** Builds read the output of these flags, so they run even with `pretend`. */
const QUERY = /^(--version|--?print-.*|-dump(version|fullversion|machine|specs))$/;

/** Adds a compile to a record that an ingest reads, runs it, and gives its exit status. */
export async function wrap(
  command: readonly string[],
  { output, pretend, script }: WrapOptions = {},
): Promise<number> {
  if (script !== undefined) return writeScript(script, resolve(output ?? RECORD_NAME), command).then(() => 0);
  const record = output ?? RECORD_NAME;
  writing(record, () =>
    recordCall(record, { directory: process.cwd(), arguments: command, variables: process.env }),
  );
  return !pretend || command.some((word) => QUERY.test(word)) ? runThrough(command).status : 0;
}

async function writeScript(
  path: string,
  record: string,
  [program = "", ...words]: readonly string[],
): Promise<void> {
  const { wrapperScript } = await import("../ingest/capture/scripts.ts");
  // By its path, so that a script which is itself called `gcc` does not start itself.
  const compiler = findProgram(program, process.env.PATH, process.cwd());
  if (compiler === undefined) throw cannotStart(program, "there is no such program");
  writing(path, () =>
    writeFileSync(path, wrapperScript(record, [compiler, ...words]), { mode: 0o755, flag: "wx" }),
  );
}

function writing(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    throw new UserError({
      code: "output-not-written",
      message: `cannot write ${path}: ${messageOf(error)}`,
      remedy:
        systemCodeOf(error) === "EEXIST"
          ? "remove it, or choose another name"
          : "name a file in a folder that exists and that you may write to",
    });
  }
}
