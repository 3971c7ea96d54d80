import { count, listOf, nullable, oneOf, optional, shape, type Tested, text } from "./shape.ts";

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

/** Those that need a fix. */
export const FAULT_VERDICTS: readonly Verdict[] = ["needs_includes", "unsafe_twice", "broken"];

/** Without `-p1`, git guesses wrongly where the root holds a folder of its own name. */
export const APPLY_COMMAND = "git apply -p1";

const isAddedInclude = shape({
  /** `"a.h"` or `<a.h>`. */
  spelling: text,
  path: text,
  /** The identifier that needed it, if any. */
  neededFor: nullable(text),
});

const isHeaderFix = shape({
  includes: listOf(isAddedInclude),
  /** Forward declarations, such as `struct device;`. */
  declarations: listOf(text),
  /** The headers whose fixes this one depends on. It may need no change of its own. */
  after: listOf(text),
  /** The size of the files that the header did not read before, and reads with the added includes. */
  addedHeaderBytes: count,
  /** The same, summed over the units that reach the header and did not read those files. */
  addedBuildBytes: count,
  /** A unified diff that applies at the root. Empty if the header itself does not change. */
  patch: text,
  /** The diff's own bytes, where they are not UTF-8. `patch` then shows them as Latin-1, and does not apply. */
  patchBase64: optional(text),
});

/** `path` is null where the compiler names no file. */
const isCompileError = shape({ path: nullable(text), line: nullable(count), message: text });

export const isHeaderCheck = shape({
  /** The header need not be in the graph. */
  path: text,
  verdict: oneOf(VERDICTS),
  /** The cause of the verdict, in a few words. A self-contained header has none. */
  reason: optional(text),
  /** The compiler's first error, where the header does not compile alone. */
  error: optional(isCompileError),
  /** The source of the unit whose flags were used. */
  flagsFrom: optional(text),
  /** True if that unit does not reach the header. */
  borrowed: optional(oneOf([true, false])),
  fix: optional(isHeaderFix),
  /** Details, such as why there is no fix. */
  notes: optional(listOf(text)),
});

/** What `check` found for one header: plain JSON, with paths as the graph writes them. */
export type HeaderCheck = Tested<typeof isHeaderCheck>;
/** A change with which the header has been compiled alone. */
export type HeaderFix = Tested<typeof isHeaderFix>;
export type AddedInclude = Tested<typeof isAddedInclude>;
export type CompileError = Tested<typeof isCompileError>;
