import type { JSX } from "preact";
import { useQuery } from "../api/use-query.ts";
import { counted, size } from "../format.ts";
import { IncludeDetailsDocument, type IncludeDetailsQuery } from "../generated/operations.ts";
import { MEANINGS } from "../parts/figures.tsx";
import { FileLink } from "../parts/file-link.tsx";
import { Icon } from "../parts/icon.tsx";
import { CutButton, keyOf } from "../parts/include-parts.tsx";
import { ShowMore, useLimit } from "../parts/show-more.tsx";
import { Answer, Empty } from "../parts/states.tsx";
import { entering, linkTo } from "../route.ts";
import type { Scope } from "../scope.ts";
import { Code } from "./code.tsx";

type Include = IncludeDetailsQuery["includesBetween"]["nodes"][number];

interface IncludeDetailsProps {
  readonly from: readonly string[];
  readonly to: readonly string[];
  readonly scope?: Scope;
}

/** The directives behind an arrow. */
export function IncludeDetails({ from, to, scope }: IncludeDetailsProps): JSX.Element {
  const limit = useLimit(10, 30);
  const query = useQuery(IncludeDetailsDocument, { from, to, ...scope, first: limit.first });
  return (
    <Answer to={query}>
      {({ includesBetween: { totalCount, nodes } }) =>
        totalCount === 0 ? (
          <Empty icon="graph" title="No direct include">
            <p>Any way between these files leads through others.</p>
            <a class="button" href={linkTo(entering("why", { from: from[0], to: to[0] }))}>
              Show the chains
            </a>
          </Empty>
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
          Adds <b>{size(include.addedBytes)}</b> · {counted(include.units.totalCount, "unit")}
          {include.onCycle && " · on a cycle"}
        </p>
        <CutButton step={include} worded />
      </div>
    </div>
  );
}

function Source({ include, around }: { include: Include; around: number }): JSX.Element {
  const { line, excerpt, kind, spelling } = include;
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
      {!excerpt && around > 0 && (
        <p class="muted">The server does not have this source. This is the directive as it was recorded.</p>
      )}
      {excerpt?.changed && (
        <p class="failing">The file has changed since the ingest, so the directive may have moved.</p>
      )}
    </>
  );
}
