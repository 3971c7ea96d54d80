import { addAbortSignal } from "node:stream";
import { type Command, Option } from "commander";
import { quote, join as shellJoin } from "shlex";
import type { IngestOptions, Invocation } from "../../library/index.ts";
import type { PublicStore } from "../../library/store.ts";
import type { UpdateReport } from "../../library/update.ts";
import type { WatchOptions } from "../../library/watch.ts";
import { DEFAULT_TIMEOUT_SECONDS, STDIN } from "../../schema/defaults.ts";
import { printable } from "../../schema/printable.ts";
import { EXIT, interruptibly } from "../exit.ts";
import { addInputOptions, INPUT_HELP, type InputFlags, inputOptions } from "../options/inputs.ts";
import { positiveNumber, shardOf, wholeNumber } from "../options/shared.ts";
import { addStoreOptions, type StoreFlags, withStore } from "../options/store.ts";
import { causeLines, summaryLines } from "../print/ingest-summary.ts";
import { printJson, tell } from "../print/output.ts";
import { problemLines, tellProblem } from "../print/problem.ts";
import { progressBar } from "../print/progress.ts";
import { count } from "../print/text.ts";

export interface IngestFlags extends InputFlags, Pick<IngestOptions, "engine" | "verify" | "shard"> {
  readonly fresh?: boolean;
  readonly watch?: boolean;
  readonly verbose?: boolean;
  readonly strict?: boolean;
  readonly json?: boolean;
}

export function addIngestOptions(command: Command): Command {
  return addInputOptions(command)
    .addOption(
      new Option(
        "--engine <engine>",
        "compiler (the default), or scan: the same graph, many times as fast",
      ).choices(["compiler", "scan"]),
    )
    .option("--verify", "scan, and check every unit against the compiler")
    .option("--fresh", "read every unit again, changed or not")
    .option("--watch", "keep the graph up to date as sources and inputs change")
    .option("-j, --jobs <n>", "compilers to run at once (default: one for each processor)", wholeNumber(1))
    .option(
      "--timeout <seconds>",
      `the time limit for each unit (default: ${DEFAULT_TIMEOUT_SECONDS})`,
      positiveNumber,
    )
    .option("-v, --verbose", "show each command as it is run, and every diagnostic");
}

export function ingestCommand(program: Command): void {
  const command = program
    .command("ingest")
    .summary("build the include graph and store it")
    .description(
      "Runs each translation unit's own compiler as a preprocessor, and stores the graph. A later run reads only what has changed. " +
        "Nothing in the source or build tree is written.",
    )
    .argument("[input...]", INPUT_HELP);
  addStoreOptions(
    addIngestOptions(command)
      .option("--shard <i/n>", "ingest only shard I of N, for `merge` to join", shardOf)
      .option("--strict", "exit with 1 if a unit is partial or failed")
      .option("--json", "print the counts as JSON"),
  )
    .addHelpText(
      "after",
      `
Examples:
  includemap ingest build
  includemap ingest build --engine scan --watch
  make -nBw | includemap ingest -
  includemap ingest src -I vendor/include -D NDEBUG --exclude tests
  includemap ingest ci/compile_commands.json --map-path /builds/app="$PWD"
  includemap ingest build --compiler arm-none-eabi-gcc=/opt/arm/bin/arm-none-eabi-gcc`,
    )
    .action((inputs: string[], flags: IngestFlags & StoreFlags) => runIngest(inputs, flags));
}

/** Ingests once and then, with `--watch`, after each change until the user stops it. `meanwhile` starts after the first ingest. */
export async function runIngest(
  inputs: readonly string[],
  flags: IngestFlags & StoreFlags,
  meanwhile?: (store: PublicStore, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const { update } = await import("../../library/update.ts");
  const { watch } = await import("../../library/watch.ts");
  const { shard, engine, verify, fresh, verbose = false } = flags;
  const progress = progressBar();
  const run = async (store: PublicStore, signal: AbortSignal): Promise<void> => {
    const print = ({ summary, diagnostics, changed, work, seconds }: UpdateReport): void => {
      tell(
        ...causeLines(diagnostics, verbose),
        ...summaryLines(summary, seconds, work),
        `${changed ? "Stored" : "Up to date"} in ${printable(store.location)}`,
      );
      if (flags.json) printJson({ ...summary, work });
      if (flags.strict && summary.ok < summary.units) process.exitCode = EXIT.found;
    };
    const options: WatchOptions = {
      ...inputOptions(inputs, flags),
      ...{ shard, engine, verify, fresh, signal },
      onStart: (plan) => tell(`Reading ${count(plan.units, "unit")} from ${inputNames(plan.inputs)}`),
      ...(verbose
        ? { onCommand: (invocation) => tell(commandLine(invocation)) }
        : { onProgress: (done, total) => progress.update("units", done, total) }),
      onProblem: tellProblem,
      onNothingRead: (diagnostics) => tell(...causeLines(diagnostics, verbose)),
      onUpdated: print,
      onFailed: (problem) => tell(...problemLines(problem), "The last graph stays in service."),
    };
    if (inputs.includes(STDIN)) addAbortSignal(signal, process.stdin);
    const watcher = flags.watch ? await watch(store, options) : undefined;
    print(watcher?.report ?? (await update(store, options)));
    signal.throwIfAborted();
    if (watcher !== undefined) tell("Watching for changes.");
    const over = new AbortController();
    await Promise.all([watcher?.ended, meanwhile?.(store, AbortSignal.any([signal, over.signal]))]).finally(
      () => {
        watcher?.close();
        over.abort();
      },
    );
  };
  await withStore(flags, (store) => interruptibly((signal) => run(store, signal))).finally(progress.stop);
}

/** As it could be pasted into a shell. */
function commandLine({ directory, environment, arguments: words }: Invocation): string {
  const variables = environment.length > 0 ? ["env", ...environment] : [];
  return printable(`cd ${quote(directory)} && ${shellJoin([...variables, ...words])}`);
}

function inputNames(inputs: readonly string[]): string {
  const names = inputs.slice(0, 3).map((input) => (input === STDIN ? "stdin" : printable(input)));
  return names.join(", ") + (inputs.length > 3 ? ` and ${count(inputs.length - 3, "other")}` : "");
}
