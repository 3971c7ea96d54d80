import type { JSX } from "preact";
import { APPLY_COMMAND, FAULT_VERDICTS } from "../../schema/check.ts";
import { PATCH_NAME } from "../export/downloads.ts";
import { size } from "../format.ts";
import type { CheckedFragment, SoughtFragment, Verdict } from "../generated/operations.ts";
import { verdictName } from "../marks.ts";
import { Icon } from "../parts/icon.tsx";
import { Sentence } from "../parts/states.tsx";
import { Patch } from "./code.tsx";

export function VerdictTag({ verdict }: { verdict: Verdict }): JSX.Element {
  const failing = FAULT_VERDICTS.includes(verdict);
  const good = verdict === "self_contained";
  return (
    <span class={`tag ${failing ? "failing" : ""} ${good ? "good" : ""}`}>
      {(failing || good) && <Icon name={good ? "check" : "failing"} />}
      {verdictName(verdict)}
    </span>
  );
}

export function VerdictReport({ check }: { check: CheckedFragment }): JSX.Element {
  const { reason, error, fix, notes } = check;
  const place =
    error?.path === check.path ? `line ${error.line}` : [error?.path, error?.line].filter(Boolean).join(":");
  return (
    <div class="report">
      {reason && reason !== error?.message && <Sentence text={reason} />}
      {error && (
        <p class="compiler-error">
          {place && `${place}: `}
          {error.message}
        </p>
      )}
      {fix?.patch && (
        <>
          <Patch text={fix.patch} />
          <p class="muted">
            To apply it, export the patch and run <code>{`${APPLY_COMMAND} ${PATCH_NAME}`}</code> in the
            project’s root.
          </p>
        </>
      )}
      {fix && fix.addedBuildBytes > 0 && (
        <p class="muted">The fix adds about {size(fix.addedBuildBytes)} to the build’s input.</p>
      )}
      {fix && fix.after.length > 0 && <p class="muted">It depends on the fix to {fix.after.join(", ")}.</p>}
      {notes.map((note) => (
        <Sentence key={note} text={note} />
      ))}
    </div>
  );
}

export function MissingReport({ missing }: { missing: SoughtFragment }): JSX.Element {
  return (
    <div class="report">
      <Sentence text={`It looks like a ${missing.kind} header: ${missing.reason}.`} />
      {missing.matches.map(({ path, flag }) => (
        <p key={path}>
          <code>{flag}</code> would find {path}.
        </p>
      ))}
      {!missing.sourcesAvailable && (
        <p class="muted">
          The server does not have the sources, so it could not look for a file of that name.
        </p>
      )}
    </div>
  );
}
