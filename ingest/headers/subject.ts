import type { AddedInclude } from "../../schema/check.ts";
import type { Compiled } from "./compile/cache.ts";
import type { Configuration } from "./compile/configuration.ts";
import type { Trials } from "./compile/trials.ts";
import type { UnitChoice } from "./compile/unit-choice.ts";

/** A header under test. */
export interface Subject extends UnitChoice {
  readonly path: string;
  /** The directive of the one-line source. */
  readonly directive: string;
  /** All that it must compile in; the chosen one first. */
  readonly configurations: readonly Configuration[];
}

export interface Additions {
  readonly includes: readonly AddedInclude[];
  readonly declarations: readonly string[];
}

export interface Attempt extends Compiled {
  /** That in which it failed, or else the first. */
  readonly configuration: Configuration;
}

/** Compiles a header after some lines, in each of its configurations until one fails. */
export async function attempt(
  trials: Trials,
  subject: Subject,
  before: readonly string[] = [],
): Promise<Attempt> {
  const compileIn = async (configuration: Configuration): Promise<Attempt> => ({
    ...(await trials.compile(configuration, [...before, subject.directive])),
    configuration,
  });
  const first = await compileIn(subject.configuration);
  for (const configuration of passes(first) ? subject.configurations.slice(1) : []) {
    const other = await compileIn(configuration);
    if (!passes(other)) return other;
  }
  return first;
}

export function passes({ errors }: Compiled): boolean {
  return errors.length === 0;
}
