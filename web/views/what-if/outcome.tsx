import type { JSX } from "preact";
import { useQuery } from "../../api/use-query.ts";
import { counted, figure, share, size } from "../../format.ts";
import {
  LostHeadersDocument,
  type WhatIfQuery,
  type WhatIfQueryVariables,
} from "../../generated/operations.ts";
import { CostBar, ESTIMATE_NOTE, Figure, Section } from "../../parts/figures.tsx";
import { FileLink } from "../../parts/file-link.tsx";
import { IncludeList } from "../../parts/include-parts.tsx";
import { type Limit, ShowMore, useLimit } from "../../parts/show-more.tsx";
import { Answer } from "../../parts/states.tsx";
import { goTo, linkTo, type Route, toggled } from "../../route.ts";
import { GapsNote, useGaps } from "../../scope/reasons.tsx";

interface OutcomeProps {
  readonly answer: WhatIfQuery;
  /** The question that it answers. */
  readonly asked: WhatIfQueryVariables;
  readonly route: Route;
  readonly dropped: Limit;
  readonly losses: Limit;
}

export function Outcome({
  answer: { whatIf, whole },
  asked,
  route,
  dropped,
  losses,
}: OutcomeProps): JSX.Element {
  const { savedBytes, inputBytes } = whatIf;
  const gaps = useGaps(route);
  const hidden = whatIf.allLosses.totalCount - whatIf.losses.totalCount;
  const nothing = whatIf.cuts.some(({ inUnit }) => inUnit)
    ? `${whole ? "this unit" : "every unit"} reaches the same headers by other routes`
    : "this unit does not read any of these includes";
  return (
    <>
      <dl class="tiles">
        <Figure name="Estimated saving">
          <span class="good">{size(savedBytes)}</span>
          <small>
            {share(savedBytes, inputBytes)} of {whole ? "this unit’s" : "the build’s"} input
          </small>
        </Figure>
        <Figure name="Estimated input afterwards">
          {size(inputBytes - savedBytes)}
          <small>from {size(inputBytes)}</small>
        </Figure>
        {whole ? (
          <Figure name="Estimated saving in all units">{size(whole.savedBytes)}</Figure>
        ) : (
          <Figure name="Units that read less">{figure(whatIf.units.totalCount)}</Figure>
        )}
        <Figure name="Headers that drop out">{figure(whatIf.dropped.totalCount)}</Figure>
      </dl>
      <p class="muted">All of this is an estimate. {ESTIMATE_NOTE}</p>
      <GapsNote count={gaps} consequence="change the figures" />
      <div class="card">
        <Section title="Cut" count={whatIf.cuts.length} aside="What each alone saves the whole build">
          <IncludeList includes={whatIf.cuts} />
        </Section>
      </div>
      <div class="cards">
        <div class="card">
          <Section
            title="What drops out"
            count={whatIf.dropped.totalCount}
            aside="All of the saving, whatever the filters"
          >
            {whatIf.dropped.totalCount === 0 && <p class="muted">Nothing: {nothing}.</p>}
            <ul class="rows">
              {whatIf.dropped.nodes.map(({ file, inputBytes: bytes, units }) => (
                <li key={file.path}>
                  <FileLink file={file} to={{ select: [file.path] }} />
                  <span class="muted whole">{counted(units.totalCount, "unit")}</span>
                  <CostBar bytes={bytes} most={whatIf.dropped.nodes[0]?.inputBytes ?? 0} />
                </li>
              ))}
            </ul>
            <ShowMore limit={dropped} total={whatIf.dropped.totalCount} />
          </Section>
        </div>
        <div class="card">
          <Section
            title="Files that lose headers"
            count={whatIf.losses.totalCount}
            aside="They may need includes of their own"
          >
            {whatIf.allLosses.totalCount === 0 && <p class="muted">None.</p>}
            <ul class="rows">
              {whatIf.losses.nodes.map((loss) => (
                <Loss key={loss.file.path} loss={loss} asked={asked} route={route} />
              ))}
            </ul>
            <ShowMore limit={losses} total={whatIf.losses.totalCount} />
            {hidden > 0 && (
              <p class="muted">
                The filters hide {counted(hidden, "more file")}.{" "}
                <a href={linkTo({ globs: "", system: true })}>Show all</a>
              </p>
            )}
          </Section>
        </div>
      </div>
    </>
  );
}

interface LossProps extends Pick<OutcomeProps, "asked" | "route"> {
  readonly loss: WhatIfQuery["whatIf"]["losses"]["nodes"][number];
}

function Loss({ loss: { file, headers }, asked, route }: LossProps): JSX.Element {
  const rest = headers.totalCount - headers.nodes.length;
  const isOpen = route.open.includes(file.path);
  return (
    <>
      <li>
        <FileLink file={file} to={{ select: [file.path] }} />
        <span class="muted clipped">{headers.nodes.map((lost) => lost.file.name).join(", ")}</span>
        {rest > 0 && (
          <button
            type="button"
            class="show-more"
            aria-expanded={isOpen}
            title={`${isOpen ? "Hide" : "Show"} the ${counted(headers.totalCount, "header")} that it loses`}
            onClick={() => goTo({ open: toggled(route.open, file.path) })}
          >
            +{figure(rest)}
          </button>
        )}
      </li>
      {isOpen && rest > 0 && (
        <li class="below">
          <LostHeaders path={file.path} asked={asked} />
        </li>
      )}
    </>
  );
}

function LostHeaders({
  path,
  asked: { cuts, unitName },
}: {
  path: string;
  asked: WhatIfQueryVariables;
}): JSX.Element {
  const limit = useLimit(`lost ${path}`, 100);
  const query = useQuery(LostHeadersDocument, { cuts, unitName, path, first: limit.first });
  return (
    <div>
      <Answer to={query}>
        {({ whatIf }) =>
          whatIf.losses.nodes.map(({ headers }) => (
            <>
              <ul class="rows" aria-label={`Headers that ${path} loses`}>
                {headers.nodes.map(({ file, units }) => (
                  <li key={file.path}>
                    <FileLink file={file} to={{ select: [file.path] }} />
                    <span class="muted whole">{counted(units.totalCount, "unit")}</span>
                  </li>
                ))}
              </ul>
              <ShowMore limit={limit} total={headers.totalCount} />
            </>
          ))
        }
      </Answer>
    </div>
  );
}
