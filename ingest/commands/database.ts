import { dirname, isAbsolute, resolve } from "node:path";
import { messageOf, type Place, UserError } from "../../schema/diagnostic.ts";
import type { RecordedCommand, Report } from "./command.ts";
import { jsonObjects, parseLeniently } from "./json-objects.ts";
import { isWindowsPath, splitCommand } from "./split.ts";
import { streamText, UNDECODABLE } from "./text.ts";

const REGENERATE = "have the build write the database again";

/** Reads a compilation database. A bad entry is reported and passed over; a file that is not whole is refused. */
export async function* readDatabase(path: string, report: Report): AsyncGenerator<RecordedCommand> {
  let warnedOfEncoding = false;
  for await (const { kind, text, line } of jsonObjects(streamText(path))) {
    const origin = { path, line };
    if (kind !== "object") {
      const cause =
        kind === "stray" ? `found "${text}" where an entry should start` : "it ends inside an entry";
      throw new UserError({
        code: "bad-database",
        message: `not a whole compilation database: ${cause}`,
        place: origin,
        remedy: `name a compile_commands.json, or ${REGENERATE}`,
      });
    }
    if (!warnedOfEncoding && text.includes(UNDECODABLE)) {
      warnedOfEncoding = true;
      report({
        code: "bad-encoding",
        severity: "warning",
        message: "the database is neither UTF-8 nor UTF-16, so paths with accents cannot be found",
        place: origin,
        remedy: "convert it to UTF-8, for example with iconv",
      });
    }
    try {
      yield toCommand(parseLeniently(text) as Record<string, unknown>, origin);
    } catch (error) {
      const message = `cannot read this entry: ${messageOf(error)}`;
      report({ code: "bad-entry", severity: "warning", message, place: origin, remedy: REGENERATE });
    }
  }
}

function toCommand(entry: Record<string, unknown>, origin: Place): RecordedCommand {
  const given = optionalText(entry, "directory") ?? ".";
  const directory = isAbsolute(given) || isWindowsPath(given) ? given : resolve(dirname(origin.path), given);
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
    if (Array.isArray(listed) && listed.every((argument) => typeof argument === "string")) return listed;
    throw new Error('"arguments" is not a list of strings');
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
