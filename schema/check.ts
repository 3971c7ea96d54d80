export const VERDICTS = [
  "self_contained",
  "needs_includes",
  "unsafe_twice",
  "not_standalone",
  "broken",
] as const;
export type Verdict = (typeof VERDICTS)[number];

export const VERDICT_LABELS: Record<Verdict, string> = {
  self_contained: "self-contained",
  needs_includes: "needs includes",
  unsafe_twice: "unsafe to include twice",
  not_standalone: "not meant to stand alone",
  broken: "broken",
};

/** Those that are something to mend. */
export const FAULT_VERDICTS: readonly Verdict[] = ["needs_includes", "unsafe_twice", "broken"];

/** Without `-p1`, git guesses wrongly where the root holds a folder of its own name. */
export const APPLY_COMMAND = "git apply -p1";

/** What `check` found for one header. Plain JSON, which the stores keep as it is. */
export interface HeaderCheck {
  /** Written like a file's path. The header need not be in the graph. */
  readonly path: string;
  readonly verdict: Verdict;
  /** The cause of the verdict, in a few words. A self-contained header has none. */
  readonly reason?: string;
  /** The compiler's first error, where the header does not compile alone. */
  readonly error?: CompileError;
  /** The source of the unit whose flags were used. */
  readonly flagsFrom?: string;
  /** True if that unit does not reach the header. */
  readonly borrowed?: boolean;
  readonly fix?: HeaderFix;
  /** Further facts, such as why there is no fix. */
  readonly notes?: readonly string[];
}

export interface CompileError {
  /** Written like a file's path; null where the compiler names no file. */
  readonly path: string | null;
  readonly line: number | null;
  readonly message: string;
}

/** A change with which the header has been compiled alone. */
export interface HeaderFix {
  readonly includes: readonly AddedInclude[];
  /** Forward declarations, such as `struct device;`. */
  readonly declarations: readonly string[];
  /** The headers whose fixes were in place and are read with this one. They may be all that it needs. */
  readonly after: readonly string[];
  /** The size of the files that the header did not read before, and reads with the added includes. */
  readonly addedHeaderBytes: number;
  /** The same, summed over the units that reach the header and did not read those files. */
  readonly addedBuildBytes: number;
  /** A unified diff that applies at the root. Empty if the header itself does not change. */
  readonly patch: string;
  /** The diff's own bytes, where they are not UTF-8. `patch` then shows them as Latin-1, and does not apply. */
  readonly patchBase64?: string;
}

export interface AddedInclude {
  /** `"a.h"` or `<a.h>`. */
  readonly spelling: string;
  /** Written like a file's path. */
  readonly path: string;
  /** The name that called for it; null if no name did. */
  readonly neededFor: string | null;
}
