import { basename, dirname, join } from "node:path";
import { readText } from "../../../base/host/text.ts";
import { FLAGS_NAME } from "../../../schema/defaults.ts";
import { listFiles } from "../folder/list-files.ts";
import { folderUnits } from "../folder/units.ts";
import type { Reader } from "../reader.ts";

/** compile_flags.txt has one argument a line. Each source uses the nearest such file in or above its folder. */
export const compileFlags: Reader = {
  recognises: ({ path, head }) =>
    basename(path) === FLAGS_NAME ||
    (/^\s*-[A-Za-z]\S*\s*$/m.test(head) && linesIn(head).every(isOneArgument)),
  async *read({ path, folder, chunks }, context) {
    let text = "";
    for await (const chunk of chunks) text += chunk;
    const files = listFiles(folder, context.options);
    const inner = files.filter((file) => basename(file) === FLAGS_NAME && dirname(file) !== folder);
    const flagsByFolder = new Map(inner.map((file) => [dirname(file), flagsIn(readText(file))]));
    flagsByFolder.set(folder, flagsIn(text));
    for (const { source, compiler, language } of folderUnits(folder, files, context)) {
      let directory = dirname(source);
      while (!flagsByFolder.has(directory)) directory = dirname(directory);
      yield {
        directory,
        arguments: [compiler, ...language, ...(flagsByFolder.get(directory) ?? []), "-c", source],
        isSynthetic: true,
        origin: { path: directory === folder ? path : join(directory, FLAGS_NAME), line: null },
      };
    }
  },
};

/** clang reads `-I dir` on one line as a folder that starts with a space, which is never intended. */
const FLAG_AND_VALUE = /^(-[IDUFx]|-i[a-z]+)[ \t]+(\S.*)$/s;

function flagsIn(text: string): string[] {
  return linesIn(text).flatMap((line) => FLAG_AND_VALUE.exec(line)?.slice(1) ?? line);
}

function linesIn(text: string): string[] {
  return text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("#"));
}

function isOneArgument(line: string): boolean {
  return /^-[A-Za-z-]\S|^\S+$/.test(line);
}
