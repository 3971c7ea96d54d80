import { dirname, resolve } from "node:path";
import { withAncestors } from "../../../base/host/paths.ts";
import { UserError } from "../../../schema/diagnostic.ts";
import type { RecordedCommand } from "../../../toolchain/commands/command.ts";
import { recordedFolder } from "../../../toolchain/commands/split.ts";
import { markerIn } from "../../../toolchain/dialects/preprocessed/markers.ts";
import type { Input, ReadContext, Reader } from "../reader.ts";

export const PREPROCESSED_SUFFIX = /\.ii?$/;

/** The output of a preprocessor, whose line markers show which files were opened. */
export const preprocessed: Reader = {
  recognises: ({ path, head }) => /^\s*#(line)? \d+ "/.test(head) || PREPROCESSED_SUFFIX.test(path),
  async *read(input, context) {
    if (input.folder !== dirname(input.path)) {
      throw new UserError({
        code: "bad-input",
        message: "preprocessed text cannot be read from a pipe",
        remedy: "write it to a file, and name that",
      });
    }
    const command = preprocessedCommand(input, context);
    if (command !== undefined) yield command;
  },
};

export function preprocessedCommand(
  { path, folder, head }: Omit<Input, "chunks">,
  { options, exists, report }: ReadContext,
): RecordedCommand | undefined {
  const [source, second] = head.split(/\r?\n/).flatMap((line) => markerIn(line)?.name ?? []);
  if (source === undefined) {
    report({
      code: "bad-entry",
      severity: "warning",
      message: "this preprocessed text has no line markers, so it shows no includes",
      place: { path, line: 1 },
      remedy: "preprocess without -P or /EP",
    });
    return undefined;
  }
  // With -g, gcc names its working folder in the second marker.
  const named = second?.endsWith("//") ? second.slice(0, -2) : options.startedIn;
  const near = [...withAncestors(folder), process.cwd()].find((place) => exists(place, source)) ?? folder;
  return {
    directory: named === undefined ? near : recordedFolder(process.cwd(), named),
    arguments: ["cc", "-fpreprocessed", resolve(path)],
    file: source,
    dialect: "preprocessed",
    origin: { path, line: 1 },
  };
}
