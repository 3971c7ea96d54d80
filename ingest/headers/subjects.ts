import { remember } from "../../graph/lookup.ts";
import { type Problem, UserError } from "../../schema/diagnostic.ts";
import type { Subject } from "./subject.ts";
import type { Workshop } from "./workshop.ts";

const GONE: Problem = {
  code: "header-not-found",
  severity: "warning",
  message: "a header of the graph is not on this machine",
  remedy: "ingest again where the sources are",
};

/** Makes headers ready to compile. Those that cannot be are left out, with one problem for each cause. */
export async function subjectsFor(
  workshop: Workshop,
  paths: readonly string[],
  allConfigs = false,
): Promise<Subject[]> {
  const subjects: Subject[] = [];
  const causes = new Map<string, Problem>();
  for (const path of paths) {
    const found = await subjectFor(workshop, path, allConfigs);
    if ("code" in found) causes.set(path, found);
    else subjects.push(found);
  }
  workshop.problems.push(...leftOut(causes));
  return subjects;
}

/** One warning for each cause, given the cause for each header. */
export function leftOut(causes: ReadonlyMap<string, Problem>): Problem[] {
  const groups = new Map<string, { problem: Problem; paths: string[] }>();
  for (const [path, problem] of causes)
    remember(groups, problem.message, () => ({ problem, paths: [] as string[] })).paths.push(path);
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

async function subjectFor(
  { project, chooser, toolchains }: Workshop,
  path: string,
  allConfigs: boolean,
): Promise<Subject | Problem> {
  const choice = chooser.choose(path);
  if ("code" in choice) return choice;
  if (!project.exists(path)) return GONE;
  const toolchain = await toolchains.of(choice.configuration);
  if ("code" in toolchain) {
    return toolchain.code === "compiler-not-found"
      ? { ...toolchain, remedy: "install it, or ingest again with another" }
      : toolchain;
  }
  // `#include_next` goes on from the folder in which the header was found, so it must be found by the search.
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
