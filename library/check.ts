// `check` from the choice of headers to the changes, for the command and for the library.

import { ignoreMatcher } from "../base/host/git.ts";
import { checkHeaders, type Effort, type PatchScope, type Thoroughness } from "../refactor/check/check.ts";
import { requireSome } from "../refactor/check/header-under-test.ts";
import { applyChanges } from "../refactor/edits/apply.ts";
import { patchOf } from "../refactor/edits/edit.ts";
import type { CompileOptions } from "../refactor/proof/context.ts";
import type { HeaderCheck } from "../schema/check.ts";
import { type Problem, UserError } from "../schema/diagnostic.ts";
import type { Snapshot, Summary } from "../schema/snapshot.ts";
import type { Store } from "../store/store.ts";
import { cachePath } from "./cache-path.ts";
import { type HeaderSelection, selectHeaders } from "./select-headers.ts";

export interface CheckOptions extends HeaderSelection, Thoroughness, Omit<CompileOptions, "cache"> {
  /** Write the fixes into the headers, all or none. */
  readonly fix?: boolean;
  /** Called once, when the headers have been chosen. */
  readonly onStart?: (plan: { headers: number }) => void;
}

export interface CheckReport {
  /** Absolute. Paths are relative to it, and the patch applies there. */
  readonly root: string;
  /** What `check --json` prints: how each header was before any fix, in path order. */
  readonly checks: readonly HeaderCheck[];
  /** All fixes as one unified diff, in the headers' own encodings, for `git apply -p1` or `patch -p1`. */
  readonly patch: Uint8Array;
  /** The headers that the patch changes. */
  readonly patched: readonly string[];
  /** Why some headers have no verdict, and what else went wrong without ending the run. */
  readonly problems: readonly Problem[];
  readonly effort: Effort;
}

/** Compiles headers of a store's graph alone, looks for fixes, and stores the verdicts. */
export async function check(store: Store, options: CheckOptions = {}): Promise<CheckReport> {
  const view = await store.view();
  const snapshot = await view.snapshot();
  const headers = await selectHeaders(view, options);
  options.onStart?.({ headers: headers.length });
  const { checks, changes, problems, effort } = await checkHeaders(snapshot, headers, {
    ...options,
    cache: cachePath(store, "check"),
    isIgnored: await ignoredByProject(snapshot),
  });
  requireSome(headers, checks, problems);
  const unstored = await keepVerdicts(store, view.summary, checks, options.signal);
  options.signal?.throwIfAborted();
  if (options.fix) applyChanges(snapshot.root, changes);
  return {
    root: snapshot.root,
    checks,
    patch: Buffer.from(changes.map(patchOf).join(""), "latin1"),
    patched: changes.map(({ path }) => path),
    problems: [...problems, ...unstored],
    effort,
  };
}

/** A repository that ignores most of the sources, as one of a home folder may, is not the project's. */
async function ignoredByProject({ root, files }: Snapshot): Promise<PatchScope["isIgnored"]> {
  const isIgnored = await ignoreMatcher(root);
  const sources = files.filter(({ source }) => source);
  return sources.filter(({ path }) => isIgnored(path)).length * 2 > sources.length ? undefined : isIgnored;
}

/** A store that cannot take the verdicts does not cost the user the answer. */
async function keepVerdicts(
  store: Store,
  checked: Summary,
  checks: readonly HeaderCheck[],
  signal: AbortSignal | undefined,
): Promise<Problem[]> {
  try {
    if (checks.length === 0 || (await store.addChecks(checked, checks, signal))) return [];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [
      { ...error.problem, severity: "warning", message: `the verdicts were not stored: ${error.message}` },
    ];
  }
  const message = "the verdicts were not stored: the graph was replaced during the check";
  return [{ code: "graph-replaced", severity: "warning", message, remedy: "run the check again" }];
}
