// Making headers self-contained, from the choice of headers to the edits.

import { type Checkout, ignoreMatcher } from "../base/checkout.ts";
import { localCheckout } from "../base/host/checkout.ts";
import { chooseHeaders, requireHeaders } from "../queries/names/headers.ts";
import { type Bundle, type BundleOptions, bundleHeaders } from "../refactor/check/bundle/bundle.ts";
import { checkHeaders, type Effort, type PatchScope, type Thoroughness } from "../refactor/check/check.ts";
import { headerCommands as commandsForHeaders } from "../refactor/check/header-commands.ts";
import { requireSome } from "../refactor/check/header-under-test.ts";
import { applyChanges } from "../refactor/edits/apply.ts";
import { patchOf } from "../refactor/edits/edit.ts";
import type { CompileOptions } from "../refactor/proof/context.ts";
import type { HeaderCheck } from "../schema/check.ts";
import { type Problem, UserError } from "../schema/diagnostic.ts";
import type { FileFilter } from "../schema/selection.ts";
import type { Snapshot, Summary } from "../schema/snapshot.ts";
import { restartingIfReplaced } from "../store/replaced.ts";
import type { Store } from "../store/store.ts";
import type { DatabaseEntry } from "../toolchain/commands/database.ts";
import { type Configurable, configuredForHeaders } from "./config.ts";
import { cachePath, type PublicStore, wholeStore } from "./store.ts";

export interface HeaderSelection extends Configurable {
  /** Headers, or folders of project headers. Without any, all under the root. */
  readonly headers?: readonly string[];
  readonly filter?: Pick<FileFilter, "include" | "exclude" | "system" | "verdict">;
  /** Only headers that some unit reaches. */
  readonly reached?: boolean;
}

export type HeaderOptions = HeaderSelection & Omit<CompileOptions, "cache">;

export interface CheckOptions extends HeaderOptions, Thoroughness {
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
export async function check(target: PublicStore, given: CheckOptions = {}): Promise<CheckReport> {
  const { store, view, checkout, snapshot, headers, options } = await prepare(target, given);
  options.onStart?.({ headers: headers.length });
  const warnings: Problem[] = [];
  const isIgnored = await ignoredByProject(checkout, snapshot).catch((error: unknown) => {
    if (!(error instanceof UserError)) throw error;
    warnings.push({
      ...error.problem,
      severity: "warning",
      notes: ["the patch may change files that git ignores"],
    });
    return undefined;
  });
  const { checks, changes, problems, effort } = await checkHeaders(snapshot, headers, {
    ...options,
    isIgnored,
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
    problems: [...warnings, ...problems, ...unstored],
    effort,
  };
}

/** Copies headers and all that they read from the project into a new folder, and compiles each of them there. */
export async function bundle(
  store: PublicStore,
  folder: string,
  given: HeaderOptions & Pick<BundleOptions, "fix"> = {},
): Promise<Bundle> {
  const { snapshot, headers, options } = await prepare(store, given);
  return bundleHeaders(snapshot, headers, folder, options);
}

/** The entries of a compile_commands.json for headers, with the flags that `check` uses. It runs no compiler. */
export function headerCommands(
  store: PublicStore,
  given: HeaderOptions = {},
): Promise<{ commands: DatabaseEntry[]; problems: Problem[] }> {
  return restartingIfReplaced(async () => {
    const { snapshot, headers, options } = await prepare(store, given);
    return commandsForHeaders(snapshot, headers, options);
  });
}

async function prepare<Options extends HeaderOptions>(target: PublicStore, given: Options) {
  const store = wholeStore(target);
  const options = { ...(await configuredForHeaders(given)), cache: cachePath(store, "check") };
  const view = await store.view();
  const checkout = localCheckout(view.summary.root, process.cwd());
  const choice = { ...given, paths: given.headers?.length ? given.headers : undefined };
  const headers = await chooseHeaders({ view, checkout }, choice);
  requireHeaders(headers.length, choice, view.summary.root);
  return { store, view, checkout, snapshot: await view.snapshot(), headers, options };
}

/** A repository that ignores most of the sources, as one of a home folder may, is not the project's. */
async function ignoredByProject(
  checkout: Checkout,
  { root, files }: Snapshot,
): Promise<PatchScope["isIgnored"]> {
  const isIgnored = await ignoreMatcher(checkout, root);
  const sources = files.filter(({ source }) => source);
  return sources.filter(({ path }) => isIgnored(path)).length * 2 > sources.length ? undefined : isIgnored;
}

/** A failure to store the verdicts is only a warning. */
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
