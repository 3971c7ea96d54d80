import type { Command } from "commander";
import type { Bundle } from "../../library/index.ts";
import { printable } from "../../schema/printable.ts";
import { addCompilingOptions, type CompilingFlags, runCompiling } from "../options/compiling.ts";
import { addHeaderChoice, type HeaderFlags, selectionOf } from "../options/headers.ts";
import { addQuestionOptions, type QuestionFlags, withStore } from "../options/store.ts";
import { printJson, tell } from "../print/output.ts";
import { tellProblem } from "../print/problem.ts";
import { count } from "../print/text.ts";

interface BundleFlags extends QuestionFlags, HeaderFlags, CompilingFlags {
  readonly output: string;
  readonly fix?: boolean;
}

export function bundleCommand(program: Command): void {
  const command = program
    .command("bundle")
    .summary("copy headers and what they need to a folder")
    .description(
      "Copies headers and all that they read from the project into a folder, with their compile flags, and compiles the copies.",
    );
  addHeaderChoice(command)
    .requiredOption("-o, --output <folder>", "a new or empty folder")
    .option("--fix", "apply verified fixes to the copies, not the originals");
  addQuestionOptions(addCompilingOptions(command))
    .addHelpText("after", "\nExample:\n  includemap bundle include/net --fix -o ../net-headers")
    .action((names: string[], flags: BundleFlags) =>
      withStore(flags, async (store) => {
        const library = await import("../../library/check.ts");
        const { problems, ...bundle } = await runCompiling(flags, (options) =>
          library.bundle(store, flags.output, { ...options, ...selectionOf(names, flags), fix: flags.fix }),
        );
        problems.forEach(tellProblem);
        if (flags.json) printJson(bundle);
        tell(...bundleLines(bundle, flags));
      }),
    );
}

function bundleLines(
  { folder, headers, files, fixed }: Omit<Bundle, "problems">,
  flags: BundleFlags,
): string[] {
  const failing = headers.filter(({ error }) => error !== null);
  const fixes = fixed.length > 0 ? `, ${fixed.length} of them with a fix,` : "";
  return [
    ...failing.map(({ path, error }) => printable(`${path} does not compile there: ${error}`)),
    `Copied ${count(files.length, "file")}${fixes} to ${printable(folder)}`,
    `${headers.length - failing.length} of ${count(headers.length, "chosen header")} compiled there with the flags in compile_commands.json`,
    ...(failing.length > 0 && !flags.fix ? ["--fix puts the includes that they lack into the copies"] : []),
  ];
}
