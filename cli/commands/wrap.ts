import { type Command, Option } from "commander";
import type { WrapOptions } from "../../library/wrap.ts";
import { RECORD_NAME } from "../../schema/defaults.ts";

export function wrapCommand(program: Command): void {
  const outputHelp = `the record to add to (default: ${RECORD_NAME} in the folder of each compile)`;
  program
    .command("wrap")
    .summary("record a compile, as the compiler's prefix")
    .description("Adds a compile to a record that `ingest` reads, then runs it. Safe under `make -j`.")
    .argument("<compiler>")
    .argument("[argument...]")
    .passThroughOptions()
    .addOption(new Option("-o, --output <file>", outputHelp).env("INCLUDEMAP_RECORD"))
    .option("--pretend", "record without compiling")
    .addOption(
      new Option(
        "--script <file>",
        "write a script that does this, for builds where CC must be one word",
      ).conflicts("pretend"),
    )
    .addHelpText(
      "after",
      `
Examples:
  make CC="includemap wrap -o $PWD/build.jsonl gcc"
  cmake -B build -DCMAKE_CXX_COMPILER_LAUNCHER="includemap;wrap"
  includemap wrap -o build.jsonl --script recording-gcc gcc && ./configure CC="$PWD/recording-gcc"`,
    )
    .action(async (compiler: string, words: string[], flags: WrapOptions) => {
      const { wrap } = await import("../../library/wrap.ts");
      process.exitCode = await wrap([compiler, ...words], flags);
    });
}
