import { relative, resolve } from "node:path";
import { loadCommands } from "../../ingest/inputs/load.ts";
import { write } from "./project.ts";

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

/** For `test.each`: the ways in which people save a text. */
export const SAVED_FORMS = [
  ["in UTF-8", (text) => text],
  ["with a byte-order mark", (text) => `\ufeff${text}`],
  ["with CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["with CR", (text) => text.replaceAll("\n", "\r")],
  ["in UTF-16 with CRLF", (text) => utf16(text.replaceAll("\n", "\r\n"))],
  ["in big-endian UTF-16", (text) => utf16(text).swap16()],
];

/** Reads a text, or its lines, from a file whose name says nothing of its kind. */
export async function readInput(root, content, options = {}) {
  write(root, { input: Array.isArray(content) ? `${content.join("\n")}\n` : content });
  const loaded = await loadCommands([`${root}/input`], options);
  const short = (path) => relative(root, resolve(path)) || ".";
  return {
    ...loaded,
    /** As `folder: command`. */
    lines: loaded.commands.map((command) => `${short(command.directory)}: ${command.arguments.join(" ")}`),
    sources: loaded.commands.map((command) => short(command.source)),
    warnings: loaded.problems.filter((problem) => problem.severity !== "note"),
  };
}
