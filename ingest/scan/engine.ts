import { existsSync } from "node:fs";
import { byId } from "../../base/collections.ts";
import type { Problem } from "../../schema/diagnostic.ts";
import type { CompileCommand } from "../../toolchain/commands/command.ts";
import {
  failedTrace,
  type NumberedTrace,
  type Trace,
  type TracedInclude,
} from "../../toolchain/dialects/trace.ts";
import { LimitExceeded, limitProblem } from "../../toolchain/process/limits.ts";
import type { Engine } from "../compiler-engine.ts";
import type { Scanner } from "./scanner.ts";

/** How a unit got its trace. */
export type Tracing =
  | { readonly by: "compiler"; readonly trace: Trace; readonly because?: string }
  | { readonly by: "scanner" | "both"; readonly trace: NumberedTrace }
  /** The trace is the compiler's. */
  | { readonly by: "mismatch"; readonly trace: Trace; readonly problem: Problem };

interface ScanEngineOptions {
  readonly timeoutSeconds: number;
  /** Whether to check every unit against the compiler, and not a sample. */
  readonly verify: boolean;
}

/** A compiler expands macros far faster, so it may still finish a unit that exceeds a scanner limit. */
const FALLBACK_SECONDS = 5;

/** Scans each unit that it can, and gives the others to the compiler. */
export function scanEngine(
  scan: Scanner,
  compile: Engine,
  { timeoutSeconds, verify }: ScanEngineOptions,
): (command: CompileCommand) => Promise<Tracing> {
  let scanned = 0;
  return async (command) => {
    if (!existsSync(command.source) || !existsSync(command.directory))
      return { by: "compiler", trace: await compile(command) };
    const trace = await scan(command, performance.now() + timeoutSeconds * 1000);
    if (trace instanceof LimitExceeded) {
      const compiled = await compile(command, Math.min(timeoutSeconds, FALLBACK_SECONDS));
      const isEndless = compiled.problems[0]?.code === "timeout";
      const result = isEndless ? failedTrace(limitProblem(trace.message)) : compiled;
      return { by: "compiler", trace: result, because: "a scanner limit" };
    }
    if (trace instanceof Error)
      return { by: "compiler", trace: await compile(command), because: trace.message };
    if (!verify && !isSampled(scanned++)) return { by: "scanner", trace };
    const expected = await compile(command);
    const difference = differenceOf(trace, expected);
    // Prefer the scanner's trace: it knows exactly what `__has_include` looked for.
    if (difference === undefined) return { by: "both", trace };
    return { by: "mismatch", trace: expected, problem: mismatch(command, difference) };
  };
}

/** The first unit, and one in 256 after it. */
function isSampled(count: number): boolean {
  return count % 256 === 0;
}

function differenceOf(scanned: NumberedTrace, compiled: Trace): string | undefined {
  const describe = ({ from, line, spelling, to, missing, system, kind }: TracedInclude): string =>
    `${from}:${line ?? kind} ${spelling} as ${missing ? "missing" : to}${system ? " (system)" : ""}`;
  const ours = new Set(
    [...scanned.includes, ...Array.from(scanned.edgeIds, (id) => byId(scanned.edges, id))].map(describe),
  );
  const theirs = new Set(compiled.includes.map(describe));
  if (scanned.status !== compiled.status && compiled.problems.length > 0)
    return `the compiler says: ${compiled.problems[0]?.message}`;
  const lacking = [...theirs].find((edge) => !ours.has(edge));
  if (lacking !== undefined) return `only the compiler has ${lacking}`;
  const extra = [...ours].find((edge) => !theirs.has(edge));
  return extra === undefined ? undefined : `only the scanner has ${extra}`;
}

function mismatch({ source }: CompileCommand, difference: string): Problem {
  return {
    code: "scan-mismatch",
    severity: "warning",
    message: "the scanner and the compiler disagree, so the compiler's graph is used",
    place: { path: source, line: null },
    notes: [difference],
    remedy: "use --engine compiler for this build, and report the difference",
  };
}
