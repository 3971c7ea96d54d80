import { messageOf, type Place, type Problem } from "../../../schema/diagnostic.ts";
import type { RecordedCommand } from "../../../toolchain/commands/command.ts";
import { recordedFolder } from "../../../toolchain/commands/split.ts";
import { includeVariables } from "../../../toolchain/commands/variables.ts";
import { dialectFor } from "../../../toolchain/dialects/dialects.ts";
import { BuildProcess } from "../../capture/build-process.ts";
import type { Reader } from "../reader.ts";
import { recordLines } from "../reader.ts";

/** A build specification, `kwinject.out`: lines of `compile;FOLDER;COMPILER;OBJECT;SOURCE;FLAG;…`. */
export const klocworkSpecification: Reader = {
  recognises: ({ head }) =>
    /^\s*(version;\d+|(compile|config|link);.*;)/.test(head.replace(/^[ \t]*#.*/gm, "")),
  async *read(input, context) {
    const { path, folder } = input;
    for await (const { text, number } of recordLines(input, context)) {
      const [tag, directory = "", program = "", output, file, ...flags] = text
        .trim()
        .split(";")
        .map(unescaped);
      if (tag !== "compile") continue;
      const origin = { path, line: number };
      if (!output || !file) {
        context.report(badLine("it lacks a folder, a compiler, an object or a source", origin));
        continue;
      }
      const [compiler = "", language] = program.split("|");
      const isMsvc = dialectFor(compiler)?.name === "msvc";
      const asC = language === "c" && !file.endsWith(".c") ? (isMsvc ? ["/TC"] : ["-x", "c"]) : [];
      const words = [compiler, ...translated(flags, isMsvc), ...asC, "-c", file];
      yield { directory: recordedFolder(folder, directory), arguments: words, file, output, origin };
    }
  },
};

function unescaped(field: string): string {
  return field.replace(/%(3B|25|0A|0D)/gi, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

/** Translates the Klocwork front-end flags that affect includes, and drops the rest. */
function translated(flags: readonly string[], isMsvc: boolean): string[] {
  const system = isMsvc ? "/external:I" : "-isystem";
  const forced = isMsvc ? "/FI" : "-include";
  return flags.flatMap((word, index) => {
    const [, flag, joined] = /^(-[IDUJ]|-include|-imacros|[-/]FI|--preinclude)=?(.*)$/s.exec(word) ?? [];
    const value = joined || flags[index + 1];
    if (flag === undefined || value === undefined) return [];
    if (/^-[IDU]$/.test(flag)) return flag + value;
    return [flag === "-J" ? system : flag === "-imacros" && !isMsvc ? flag : forced, value];
  });
}

interface TraceLine {
  readonly id?: unknown;
  readonly parent_id?: unknown;
  readonly work_dir?: unknown;
  readonly executable?: unknown;
  readonly args?: unknown;
  readonly env?: NodeJS.ProcessEnv;
  readonly "env-diff"?: NodeJS.ProcessEnv;
}

/** A build trace: one JSON object a line, with every process of the build. */
export const klocworkTrace: Reader = {
  recognises: ({ head }) => /^\s*\{\s*"(version|creator|env)"\s*:|^\s*\{[^\n]*"work_dir"\s*:/.test(head),
  async *read(input, context) {
    const { path, folder } = input;
    const processes = new Map<unknown, BuildProcess>();
    let variables: NodeJS.ProcessEnv = {};
    for await (const { text, number } of recordLines(input, context)) {
      const origin = { path, line: number };
      try {
        const line = JSON.parse(text.trim() || "{}") as TraceLine;
        if (line.args === undefined) {
          variables = line.env ?? variables;
          continue;
        }
        const command = traceCommand(line, folder, origin);
        const process = new BuildProcess(processes.get(line.parent_id));
        if (line.id !== undefined) processes.set(line.id, process);
        if (!process.startsCompile(command.arguments, context.isCompiler)) continue;
        yield {
          ...command,
          environment: includeVariables({ ...variables, ...line.env, ...line["env-diff"] }),
        };
      } catch (error) {
        context.report(badLine(messageOf(error), origin));
      }
    }
  },
};

function traceCommand(
  { work_dir, executable, args }: TraceLine,
  folder: string,
  origin: Place,
): RecordedCommand {
  if (typeof work_dir !== "string") throw new Error('"work_dir" is not a string');
  if (!Array.isArray(args) || !args.every((word) => typeof word === "string")) {
    throw new Error('"args" is not a list of strings');
  }
  const words = typeof executable === "string" ? [executable, ...args.slice(1)] : args;
  return { directory: recordedFolder(folder, work_dir), arguments: words, origin };
}

function badLine(cause: string, place: Place): Problem {
  const message = `cannot read this line: ${cause}`;
  return { code: "bad-entry", severity: "warning", message, place, remedy: "run kwinject again" };
}
