import { messageOf, type Place, UserError } from "../../../schema/diagnostic.ts";
import type { RecordedCommand } from "../../../toolchain/commands/command.ts";
import { recordedFolder, splitCommand } from "../../../toolchain/commands/split.ts";
import { tooLong } from "../limits.ts";
import type { Input, ReadContext, Reader } from "../reader.ts";
import { jsonObjects, parseLeniently } from "./json-objects.ts";

const REGENERATE = "have the build write the database again";

/** A compile_commands.json, or the record that `wrap` writes: the same entries, one a line. */
export const database: Reader = {
  recognises: ({ path, head }) => /^\s*(\[\s*([{\]]|$)|\{\s*["}])/.test(head) || /\.jsonl?$/.test(path),
  read: readDatabase,
};

/** A bad entry is reported and skipped. A truncated or malformed file is an error. */
export async function* readDatabase(
  { path, folder, chunks }: Input,
  { report }: Pick<ReadContext, "report">,
): AsyncGenerator<RecordedCommand> {
  for await (const { kind, text, line } of jsonObjects(chunks)) {
    const origin = { path, line };
    if (kind === "too long") {
      report(tooLong(origin));
      continue;
    }
    if (kind !== "object") {
      const end = text === "" ? "it ends before its closing ]" : "it ends inside an entry";
      const cause = kind === "stray" ? `found "${text}" where an entry should start` : end;
      throw new UserError({
        code: "bad-database",
        message: `not a whole compilation database: ${cause}`,
        place: origin,
        remedy: `name a compile_commands.json, or ${REGENERATE}`,
      });
    }
    try {
      yield toCommand(parseLeniently(text) as Record<string, unknown>, folder, origin);
    } catch (error) {
      const message = `cannot read this entry: ${messageOf(error)}`;
      report({ code: "bad-entry", severity: "warning", message, place: origin, remedy: REGENERATE });
    }
  }
}

function toCommand(entry: Record<string, unknown>, folder: string, origin: Place): RecordedCommand {
  const directory = recordedFolder(folder, optionalText(entry, "directory") ?? ".");
  return {
    directory,
    arguments: argumentsOf(entry, directory),
    file: optionalText(entry, "file"),
    output: optionalText(entry, "output"),
    origin,
  };
}

function argumentsOf(entry: Record<string, unknown>, directory: string): string[] {
  const listed = entry.arguments;
  if (listed != null) {
    if (!Array.isArray(listed) || !listed.every((argument) => typeof argument === "string")) {
      throw new Error('"arguments" is not a list of strings');
    }
    // clang's tools treat a one-element list as a whole command line.
    return listed.length === 1 ? splitCommand(listed.join(""), directory) : listed;
  }
  const command = optionalText(entry, "command");
  if (command === undefined) throw new Error('it has neither "arguments" nor "command"');
  return splitCommand(command, directory);
}

function optionalText(entry: Record<string, unknown>, key: string): string | undefined {
  const value = entry[key] ?? undefined;
  if (value === undefined || typeof value === "string") return value;
  throw new Error(`"${key}" is not a string`);
}
