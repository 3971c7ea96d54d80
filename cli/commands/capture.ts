import { type Command, Option } from "commander";
import type { CaptureOptions, CaptureReport } from "../../library/capture.ts";
import { DATABASE_NAME, DEFAULT_IDLE_SECONDS } from "../../schema/defaults.ts";
import { printable } from "../../schema/printable.ts";
import { interruptibly } from "../exit.ts";
import { addCompilerOptions, type CompilerFlags, inputOptions } from "../options/inputs.ts";
import { addConfigOption, type ConfigFlags, examples, positiveNumber } from "../options/shared.ts";
import { tellByCause } from "../print/ingest-summary.ts";
import { tell } from "../print/output.ts";
import { count } from "../print/text.ts";

interface CaptureFlags extends ConfigFlags, CompilerFlags {
  readonly output: string;
  readonly append?: boolean;
  readonly method?: CaptureOptions["method"];
  readonly monitor?: boolean;
  readonly idle: number;
  readonly within?: string;
}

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
      "with --monitor, stop after this long without a compiler",
      positiveNumber,
      DEFAULT_IDLE_SECONDS,
    )
    .option("--within <dir>", "with --monitor, take only compiles that run in or below this folder");
  addConfigOption(addCompilerOptions(command))
    .addHelpText(
      "after",
      examples("capture -- make -j8", "capture --append -- make tests", "capture --monitor --within ~/app"),
    )
    .action(async (build: string[], flags: CaptureFlags) => {
      if (build.length > 0 === Boolean(flags.monitor))
        command.error("error: give either a build command or --monitor");
      const { status, entries, gone, problems, total } = await record(build, flags);
      process.exitCode = status;
      tellByCause(problems);
      if (total === 0) return;
      const holds = flags.append ? `, which now holds ${total}` : "";
      const dropped = gone > 0 ? `; dropped ${gone} whose sources are gone` : "";
      tell(`Recorded ${count(entries.length, "compile")} in ${printable(flags.output)}${holds}${dropped}`);
    });
}

async function record(build: readonly string[], flags: CaptureFlags): Promise<CaptureReport> {
  const { capture, monitor } = await import("../../library/capture.ts");
  const { compilerNames, sourceSuffixes, config } = inputOptions([], flags);
  const options = { ...flags, compilerNames, sourceSuffixes, config };
  if (!flags.monitor) {
    const shims = "Recording through shims on the PATH, which miss a compiler that is called by its path";
    return capture(build, {
      ...options,
      onStart: ({ method, obstacle }) =>
        tell(
          method === "trace" ? "Recording by tracing with strace" : shims,
          ...(obstacle ? [`  ${printable(obstacle)}`] : []),
        ),
    });
  }
  const onStart = ({ sampleMilliseconds }: { sampleMilliseconds: number }): void =>
    tell(
      `Watching your compiler processes every ${sampleMilliseconds} ms, so short compiles can be missed.`,
      `Start the build now. The watch ends after ${flags.idle} s without a compiler, or on Ctrl-C.`,
    );
  return interruptibly((signal) => monitor({ ...options, idleSeconds: flags.idle, signal, onStart }));
}
