import type { JSX } from "preact";
import { useQuery } from "../../api/use-query.ts";
import { endsOfCut } from "../../cuts.ts";
import { endsOf } from "../../export/all-paths.ts";
import { counted, figure, share, size } from "../../format.ts";
import { CostliestIncludesDocument, WhatIfDocument, type WhatIfQuery } from "../../generated/operations.ts";
import { CostBar, Figure, Section } from "../../parts/figures.tsx";
import { FileLink } from "../../parts/file-link.tsx";
import { Icon } from "../../parts/icon.tsx";
import { IncludeList } from "../../parts/include-list.tsx";
import { type Limit, ShowMore, useLimit } from "../../parts/show-more.tsx";
import { Answer, Empty, Failed } from "../../parts/states.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import { entering, linkTo, type Route, toggled } from "../../route.ts";

type WhatIf = WhatIfQuery["whatIf"];

export function WhatIfView({ route }: { route: Route }): JSX.Element {
  const dropped = useLimit(12);
  const losses = useLimit(12);
  const cutting = route.cut.length > 0;
  const variables = { cuts: route.cut.map(endsOfCut), dropped: dropped.first, losses: losses.first };
  const query = useQuery(WhatIfDocument, variables, { paused: !cutting });
  const costliest = useQuery(CostliestIncludesDocument, {});
  const result = cutting ? query.data?.whatIf : undefined;
  return (
    <Workspace
      route={route}
      question={cutting ? query : costliest}
      subset={
        result &&
        (() => ({ paths: [...endsOf(result.cuts), ...result.dropped.nodes.map(({ file }) => file.path)] }))
      }
      tools={
        <>
          <h2>What if these includes were gone?</h2>
          {cutting && (
            <a class="button" href={linkTo({ cut: [] })}>
              Put all back
            </a>
          )}
        </>
      }
    >
      <div class="page">
        {!cutting && (
          <Empty icon="cut" title="Nothing is cut yet">
            <p>
              Press the scissors beside an include, here or in any other view, to see what the build would
              save without it. No file is changed.
            </p>
          </Empty>
        )}
        {cutting && query.failure && !query.loading ? (
          <Failed failure={{ ...query.failure, candidates: undefined }}>
            <p class="tags">
              {route.cut.map((name) => (
                <a
                  key={name}
                  class="tag"
                  href={linkTo({ cut: toggled(route.cut, name) })}
                  title="Put this include back"
                >
                  {Object.values(endsOfCut(name)).join(" → ")} <Icon name="close" />
                </a>
              ))}
            </p>
          </Failed>
        ) : (
          cutting && (
            <Answer to={query}>
              {({ whatIf }) => <Outcome whatIf={whatIf} dropped={dropped} losses={losses} />}
            </Answer>
          )
        )}
        <div class="card">
          <Section
            title="The costliest includes"
            aside={<a href={linkTo(entering("includes"))}>All includes</a>}
          >
            <Answer to={costliest}>
              {({ includeCosts }) => <IncludeList includes={includeCosts.nodes} />}
            </Answer>
          </Section>
        </div>
      </div>
    </Workspace>
  );
}

function Outcome({
  whatIf,
  dropped,
  losses,
}: {
  whatIf: WhatIf;
  dropped: Limit;
  losses: Limit;
}): JSX.Element {
  const { savedBytes, inputBytes } = whatIf;
  return (
    <>
      <dl class="tiles">
        <Figure name="Saved">
          <span class="good">{size(savedBytes)}</span>
          <small>{share(savedBytes, inputBytes)} of the build’s input</small>
        </Figure>
        <Figure name="Input afterwards">
          {size(inputBytes - savedBytes)}
          <small>from {size(inputBytes)}</small>
        </Figure>
        <Figure name="Units that read less">{figure(whatIf.units.totalCount)}</Figure>
        <Figure name="Headers that drop out">{figure(whatIf.dropped.totalCount)}</Figure>
      </dl>
      <div class="card">
        <Section title="Cut" count={whatIf.cuts.length} aside="What each saves alone">
          <IncludeList includes={whatIf.cuts} />
        </Section>
      </div>
      <div class="cards">
        <div class="card">
          <Section title="What drops out" count={whatIf.dropped.totalCount}>
            {whatIf.dropped.totalCount === 0 && (
              <p class="muted">Nothing: every unit reaches the same headers by other routes.</p>
            )}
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
            {whatIf.losses.totalCount === 0 && <p class="muted">None.</p>}
            <ul class="rows">
              {whatIf.losses.nodes.map(({ file, headers }) => (
                <li key={file.path}>
                  <FileLink file={file} to={{ select: [file.path] }} />
                  <span class="muted clipped">
                    {headers.nodes.map((lost) => lost.file.name).join(", ")}
                    {headers.totalCount > headers.nodes.length &&
                      ` +${figure(headers.totalCount - headers.nodes.length)}`}
                  </span>
                </li>
              ))}
            </ul>
            <ShowMore limit={losses} total={whatIf.losses.totalCount} />
          </Section>
        </div>
      </div>
    </>
  );
}
