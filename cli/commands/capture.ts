import { type Command, Option } from "commander";
import { DATABASE_NAME, DEFAULT_IDLE_SECONDS } from "../../schema/defaults.ts";
import { addConfigOption } from "../options/config.ts";
import { addCompilerOptions } from "../options/inputs.ts";
import { positiveNumber } from "../options/values.ts";
import type { CaptureFlags } from "../run-capture.ts";

export function captureCommand(program: Command): void {
  const command = program
    .command("capture")
    .summary("run a build and record its compiles")
    .description(
      "Runs a build unchanged and writes a compile_commands.json. The build's output and exit status pass through. " +
        "Only what is compiled is recorded, so start from clean or use --append.",
    )
    .usage("[options] -- <build...>\n       includemap capture --monitor [options]")
    .argument("[build...]", "the command that builds")
    .passThroughOptions()
    .option("-o, --output <file>", "the database to write", DATABASE_NAME)
    .option("--append", "add to the database; a source compiled again replaces its entry")
    .addOption(
      new Option("--method <method>", "how to see the compiles (default: trace, where the system allows)")
        .choices(["trace", "shims"])
        .conflicts("monitor"),
    )
    .option("--monitor", "watch your compiler processes for a build that is started elsewhere (Linux)")
    .option(
      "--idle <seconds>",
      "with --monitor, stop after this long without one",
      positiveNumber,
      DEFAULT_IDLE_SECONDS,
    )
    .option("--within <dir>", "with --monitor, take only compiles that run in or below this folder");
  addConfigOption(addCompilerOptions(command))
    .addHelpText(
      "after",
      `
Examples:
  includemap capture -- make -j8
  includemap capture --append -- make tests
  includemap capture --monitor --within ~/app`,
    )
    .action(async (build: string[], flags: CaptureFlags) => {
      if (build.length > 0 === Boolean(flags.monitor))
        command.error("error: give either a build command or --monitor");
      const { runCapture } = await import("../run-capture.ts");
      await runCapture(build, flags);
    });
}
