import { z } from "zod";
import { compareText } from "../../base/collections.ts";
import { messageOf, UserError } from "../../schema/diagnostic.ts";
import type { Finding } from "../../schema/finding.ts";

export type BaselineEntry = Pick<Finding, "code" | "key">;

const baselineSchema = z.object({
  formatVersion: z.int().min(1).max(1),
  findings: z.array(z.object({ code: z.string(), key: z.string() })),
});

/** `path` is for messages. */
export function parseBaseline(text: string, path: string): BaselineEntry[] {
  try {
    return baselineSchema.parse(JSON.parse(text)).findings;
  } catch (error) {
    const [issue] = error instanceof z.ZodError ? error.issues : [];
    const isNewer = issue?.path[0] === "formatVersion" && issue.code === "too_big";
    const cause = issue ? `${issue.path.join(".")}: ${issue.message}` : messageOf(error);
    throw new UserError({
      code: "bad-baseline",
      message: isNewer ? "a newer includemap wrote this baseline" : `this is not a baseline: ${cause}`,
      place: { path, line: null },
      remedy: isNewer
        ? "upgrade includemap"
        : "correct it, or remove it and write it again with --update-baseline",
    });
  }
}

/** Sorted, and an entry a line, so that it reads well in a diff. */
export function baselineText(entries: readonly BaselineEntry[]): string {
  const lines = [...new Set(entries.map(identity))].sort(compareText).map((line) => `\n    ${line}`);
  return `{\n  "formatVersion": 1,\n  "findings": [${lines.join(",")}\n  ]\n}\n`;
}

export interface Compared<Found extends Finding> {
  /** Not in the baseline. */
  readonly findings: readonly Found[];
  readonly known: readonly Found[];
  /** In the baseline, and no longer found. */
  readonly fixed: readonly BaselineEntry[];
}

export function againstBaseline<Found extends Finding>(
  findings: readonly Found[],
  baseline: readonly BaselineEntry[],
): Compared<Found> {
  const accepted = new Set(baseline.map(identity));
  const found = new Set(findings.map(identity));
  return {
    findings: findings.filter((finding) => !accepted.has(identity(finding))),
    known: findings.filter((finding) => accepted.has(identity(finding))),
    fixed: baseline.filter((entry) => !found.has(identity(entry))),
  };
}

function identity({ code, key }: BaselineEntry): string {
  return JSON.stringify({ code, key });
}
