import { getOrCreate } from "../../base/collections.ts";
import type { AddedInclude } from "../../schema/check.ts";
import { type Problem, UserError } from "../../schema/diagnostic.ts";
import type { Compiled } from "../proof/cache.ts";
import type { Configuration } from "../proof/configuration.ts";
import type { CheckContext } from "../proof/context.ts";
import { passes, type TrialCompiler } from "../proof/trial-compiler.ts";
import type { UnitChoice } from "../proof/unit-choice.ts";

export interface HeaderUnderTest extends UnitChoice {
  readonly path: string;
  /** The `#include` line of the test source. */
  readonly directive: string;
  /** It must compile in all of these. The chosen one is first. */
  readonly configurations: readonly Configuration[];
}

export interface Additions {
  readonly includes: readonly AddedInclude[];
  readonly declarations: readonly string[];
}

export interface Attempt extends Compiled {
  /** The one that failed, or else the first. */
  readonly configuration: Configuration;
}

/** Compiles a header after some lines, in each of its configurations until one fails. */
export async function attempt(
  compiler: TrialCompiler,
  header: HeaderUnderTest,
  before: readonly string[] = [],
): Promise<Attempt> {
  const compileIn = async (configuration: Configuration): Promise<Attempt> => ({
    ...(await compiler.compile(configuration, [...before, header.directive])),
    configuration,
  });
  const first = await compileIn(header.configuration);
  for (const configuration of passes(first) ? header.configurations.slice(1) : []) {
    const other = await compileIn(configuration);
    if (!passes(other)) return other;
  }
  return first;
}

const GONE: Problem = {
  code: "header-not-found",
  severity: "warning",
  message: "a header of the graph is not on this machine",
  remedy: "ingest again where the sources are",
};

/** Skips headers that cannot be compiled, with one problem for each cause. */
export async function headersUnderTest(
  context: CheckContext,
  paths: readonly string[],
  allConfigs = false,
): Promise<HeaderUnderTest[]> {
  const headers: HeaderUnderTest[] = [];
  const causes = new Map<string, Problem>();
  for (const path of paths) {
    const found = await headerUnderTest(context, path, allConfigs);
    if ("code" in found) causes.set(path, found);
    else headers.push(found);
  }
  context.problems.push(...skippedHeaderWarnings(causes));
  return headers;
}

/** Groups the skipped headers into one warning for each cause. */
export function skippedHeaderWarnings(causes: ReadonlyMap<string, Problem>): Problem[] {
  const groups = new Map<string, { problem: Problem; paths: string[] }>();
  for (const [path, problem] of causes)
    getOrCreate(groups, problem.message, () => ({ problem, paths: [] as string[] })).paths.push(path);
  return [...groups.values()].map(({ problem, paths: [first, ...others] }) => {
    const more = others.length > 0 ? ` and ${others.length} more` : "";
    return { ...problem, severity: "warning", notes: [`left out: ${first}${more}`] };
  });
}

/** Throws if every chosen header was left out. */
export function requireSome(
  chosen: readonly string[],
  handled: readonly unknown[],
  problems: readonly Problem[],
): void {
  if (handled.length > 0 || chosen.length === 0) return;
  throw new UserError({
    code: "nothing-to-compile",
    message: "none of the chosen headers can be compiled",
    notes: problems.flatMap(({ message, remedy }) => [message, ...(remedy === undefined ? [] : [remedy])]),
    remedy: problems.length > 0 ? undefined : "choose headers of the project",
  });
}

async function headerUnderTest(
  { project, chooser, toolchains }: CheckContext,
  path: string,
  allConfigs: boolean,
): Promise<HeaderUnderTest | Problem> {
  const choice = chooser.choose(path);
  if ("code" in choice) return choice;
  if (!project.exists(path)) return GONE;
  const toolchain = await toolchains.of(choice.configuration);
  if ("code" in toolchain) {
    return toolchain.code === "compiler-not-found"
      ? { ...toolchain, remedy: "install it, or ingest again with another" }
      : toolchain;
  }
  // `#include_next` resumes where the header was found, so include it through the search path.
  const continues = project.outline(path).parts.some(({ keyword }) => keyword === "include_next");
  const searched = continues
    ? project.incoming(path).find(({ spelling }) => spelling.startsWith("<"))?.spelling
    : undefined;
  const absolute = project.absolute(path);
  return {
    ...choice,
    path,
    directive: `#include ${searched ?? (absolute.includes('"') ? `<${absolute}>` : `"${absolute}"`)}`,
    configurations: allConfigs && !choice.borrowed ? chooser.distinct(path) : [choice.configuration],
  };
}
