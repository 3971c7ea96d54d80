import type { JSX } from "preact";
import { useQuery } from "../api/use-query.ts";
import { keyOf } from "../cuts/cuts.tsx";
import { counted, size } from "../format.ts";
import {
  IncludeDetailsDocument,
  type IncludeDetailsQuery,
  IncludeFactsDocument,
} from "../generated/operations.ts";
import { MEANINGS } from "../parts/figures.tsx";
import { FileLink } from "../parts/file-link.tsx";
import { Icon } from "../parts/icon.tsx";
import { CutButton } from "../parts/include-parts.tsx";
import { ShowMore, useLimit } from "../parts/show-more.tsx";
import { Answer, Empty, Loading } from "../parts/states.tsx";
import { entering } from "../route.ts";
import { ActionLink, AllUnits } from "../scope/reasons.tsx";
import type { Scope } from "../scope/scope.ts";
import { Code } from "./code.tsx";

type Include = IncludeDetailsQuery["includesBetween"]["nodes"][number];

interface IncludeDetailsProps {
  readonly from: readonly string[];
  readonly to: readonly string[];
  readonly scope: Scope;
}

/** The directives behind an arrow. */
export function IncludeDetails({ from, to, scope }: IncludeDetailsProps): JSX.Element {
  const limit = useLimit(`between ${from[0]} ${to[0]}`, 10, 30);
  const query = useQuery(IncludeDetailsDocument, { from, to, ...scope, first: limit.first });
  return (
    <Answer to={query}>
      {({ includesBetween: { totalCount, nodes } }) =>
        totalCount === 0 ? (
          <NoInclude from={from} to={to} unitName={scope.unitName} />
        ) : (
          <>
            <div class="panel-heading">
              <h2>{totalCount === 1 ? "Include" : counted(totalCount, "include")}</h2>
              {totalCount > 1 && <p class="muted">Those that most units executed come first.</p>}
            </div>
            {nodes.map((include) => (
              <Directive key={keyOf(include)} include={include} around={totalCount > 3 ? 0 : 3} />
            ))}
            <div class="section">
              <ShowMore limit={limit} total={totalCount} />
            </div>
          </>
        )
      }
    </Answer>
  );
}

function NoInclude(ends: Pick<IncludeDetailsProps, "from" | "to"> & Pick<Scope, "unitName">): JSX.Element {
  const query = useQuery(IncludeFactsDocument, ends);
  if (query.loading) return <Loading />;
  return (
    <Answer to={query}>
      {({ all, executed }) => {
        if (executed.totalCount > 0) {
          return (
            <Empty icon="search" title="The filters hide this include">
              <ActionLink to={{ globs: "", system: true }}>Show all</ActionLink>
            </Empty>
          );
        }
        if (all.totalCount > 0) {
          return (
            <Empty icon="search" title="This unit does not read this include">
              <p>Other units do.</p>
              <AllUnits />
            </Empty>
          );
        }
        return (
          <Empty icon="graph" title="No direct include">
            <p>
              No unit includes the second directly from the first. There may be a chain through other files.
            </p>
            <ActionLink to={entering("why", { from: ends.from[0], to: ends.to[0] })}>
              Look for chains
            </ActionLink>
          </Empty>
        );
      }}
    </Answer>
  );
}

function Directive({ include, around }: { include: Include; around: number }): JSX.Element {
  return (
    <div class="section directive">
      <FileLink file={include.from} />
      <div class="row">
        <Icon name="arrow" />
        <FileLink file={include.to} />
      </div>
      <Source include={include} around={around} />
      <div class="row">
        <p class="muted grow" title={MEANINGS.addedByInclude}>
          Adds about <b>{size(include.addedBytes)}</b> · {counted(include.units.totalCount, "unit")}
          {include.onCycle && " · on a cycle"}
        </p>
        <CutButton step={include} worded />
      </div>
    </div>
  );
}

function Source({ include, around }: { include: Include; around: number }): JSX.Element {
  const { excerpt, sourceStatus, kind, spelling } = include;
  const line = excerpt?.line ?? include.line;
  if (line == null && kind !== "forced") return <p class="muted">The graph does not record its line.</p>;
  if (line == null)
    return (
      <p>
        Forced in by a flag such as <code>-include</code>, or by the compiler itself.
      </p>
    );
  const { firstLine, lines } = excerpt ?? { firstLine: line, lines: [`#${kind} ${spelling}`] };
  const shown = lines
    .map((text, index) => ({ text, number: firstLine + index }))
    .filter(({ number }) => Math.abs(number - line) <= around)
    .map(({ text, number }) => ({
      text,
      gutter: `${number}`,
      tone: number === line ? ("marked" as const) : undefined,
    }));
  return (
    <>
      <Code label={`Source of ${include.from.path} at line ${line}`} lines={shown} />
      {sourceStatus === "unavailable" && (
        <p class="muted">
          The server does not have this source as it was read. This is the directive as it was recorded.
        </p>
      )}
      {sourceStatus === "edited" && (
        <p class="failing">
          The file has been edited since the ingest, and no longer has this directive. It is shown as it was
          recorded.
        </p>
      )}
      {excerpt?.changed && (
        <p class="failing">
          The file has been edited since the ingest
          {line === include.line ? "." : `, and the directive has moved here from line ${include.line}.`}
        </p>
      )}
    </>
  );
}
