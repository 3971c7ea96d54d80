import type { RecordedCommand } from "../../../toolchain/commands/command.ts";
import { recordedFolder } from "../../../toolchain/commands/split.ts";
import type { Reader } from "../reader.ts";
import { recordLines } from "../reader.ts";

const BLOCK_START = /^-{3,} cpptest\w* .*---[ \t]*$/m;

/** Parasoft build data: a block for each command, with `working_dir=` and one `arg=` for each argument. */
export const parasoft: Reader = {
  recognises: ({ head }) => BLOCK_START.test(head) && /^(working_dir|arg)=/m.test(head),
  async *read(input, context) {
    const { path, folder } = input;
    let block: (RecordedCommand & { arguments: string[] }) | undefined;
    for await (const { text: line, number } of recordLines(input, context)) {
      const text = line.trimEnd();
      if (BLOCK_START.test(text)) {
        if (block !== undefined) yield block;
        block = { directory: folder, arguments: [], origin: { path, line: number } };
      } else if (block !== undefined && text.startsWith("working_dir=")) {
        block = { ...block, directory: recordedFolder(folder, text.slice("working_dir=".length)) };
      } else if (text.startsWith("arg=")) {
        block?.arguments.push(text.slice("arg=".length));
      }
    }
    if (block !== undefined) yield block;
  },
};
