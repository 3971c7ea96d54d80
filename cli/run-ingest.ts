import { quote, join as shellJoin } from "shlex";
import { summarize } from "../graph/summary.ts";
import type { Invocation } from "../ingest/compilers/run.ts";
import { STDIN } from "../ingest/defaults.ts";
import { type IngestOptions, ingest } from "../ingest/ingest.ts";
import type { Shard } from "../ingest/shard.ts";
import { UserError } from "../schema/diagnostic.ts";
import type { Snapshot } from "../schema/snapshot.ts";
import type { Store } from "../store/store.ts";
import { EXIT, interruptibly } from "./exit.ts";
import { inputOptions } from "./input-options.ts";
import type { InputFlags } from "./options/inputs.ts";
import { causeLines, summaryLines } from "./print/ingest-summary.ts";
import { printJson, tell } from "./print/output.ts";
import { type Progress, startProgress } from "./print/progress.ts";
import { count, printable } from "./print/text.ts";

export interface IngestFlags extends InputFlags {
  readonly shard?: Shard;
  readonly verbose?: boolean;
  readonly strict?: boolean;
  readonly json?: boolean;
}

/** Ingests into a store, and tells the user how it went. */
export async function runIngest(inputs: readonly string[], flags: IngestFlags, store: Store): Promise<void> {
  const startedAt = performance.now();
  const options = await inputOptions(inputs, flags);
  const snapshot = await interruptibly((signal) => ingestWithProgress(options, flags, signal));
  const summary = summarize(snapshot);
  tell(...causeLines(snapshot.diagnostics, flags.verbose ?? false));
  const isEmptyShard = flags.shard !== undefined && summary.units === 0;
  if (summary.ok + summary.partial === 0 && !isEmptyShard) {
    throw new UserError({
      code: "nothing-ingested",
      message:
        summary.units === 0 ? "the input holds no C or C++ compile" : `all units failed (${summary.failed})`,
      notes: [`${store.location} is as it was`],
      remedy:
        snapshot.diagnostics.length > 0 ? "see the causes above" : "have the build write the database again",
    });
  }
  await store.save(snapshot);
  tell(
    ...summaryLines(summary, (performance.now() - startedAt) / 1000),
    `Stored in ${printable(store.location)}`,
  );
  if (flags.json) printJson(summary);
  if (flags.strict && summary.ok < summary.units) process.exitCode = EXIT.found;
}

async function ingestWithProgress(
  options: IngestOptions,
  flags: IngestFlags,
  signal: AbortSignal,
): Promise<Snapshot> {
  let progress: Progress | undefined;
  try {
    return await ingest({
      ...options,
      shard: flags.shard,
      signal,
      onStart: (plan) => {
        tell(`Reading ${count(plan.units, "unit")} from ${inputNames(plan.inputs)}`);
        if (!flags.verbose) progress = startProgress(plan.units, "units");
      },
      onProgress: (done) => progress?.update(done),
      onCommand: flags.verbose ? (invocation) => tell(commandLine(invocation)) : undefined,
    });
  } finally {
    progress?.stop();
  }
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
