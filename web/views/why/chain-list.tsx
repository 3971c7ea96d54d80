import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { ask } from "../../api/client.ts";
import { keyOf } from "../../cuts/cuts.tsx";
import { includeName } from "../../cuts/include-names.ts";
import { counted, splitPath } from "../../format.ts";
import { SeverDocument, type WhyQuery } from "../../generated/operations.ts";
import { PathText } from "../../parts/file-link.tsx";
import { Icon } from "../../parts/icon.tsx";
import { Steps } from "../../parts/include-parts.tsx";
import type { Limit } from "../../parts/show-more.tsx";
import { Sentence } from "../../parts/states.tsx";
import { currentRoute, entering, goTo, linkTo, type Route } from "../../route.ts";

interface ChainListProps {
  readonly why: WhyQuery["why"];
  readonly lit: number;
  readonly limit: Limit;
  readonly hasMore: boolean;
  /** Whether the address names a chain that is not there. */
  readonly lacksNamed: boolean;
  readonly route: Route;
}

export function ChainList({ why, lit, limit, hasMore, lacksNamed, route }: ChainListProps): JSX.Element {
  const [status, setStatus] = useState("");
  const isCycle = why.from.path === why.to.path;
  // Abort on unmount, so that a late answer does not navigate.
  const unmounted = useMemo(() => new AbortController(), []);
  useEffect(() => () => unmounted.abort(), []);
  const findMinimumCut = async (): Promise<void> => {
    setStatus("Searching…");
    const ends = { from: why.from.path, to: why.to.path, unitName: route.unit || null };
    const { data, failure } = await ask(SeverDocument, ends, unmounted.signal);
    if (data === undefined) return setStatus(failure?.message ?? "");
    const cut = [...new Set([...currentRoute().cut, ...data.cut.includes.map(includeName)])];
    return goTo(entering("what-if", { cut, unproven: !data.cut.smallest }));
  };
  return (
    <>
      <div class="panel-heading">
        <h2>
          {splitPath(why.from.path).name} reaches {isCycle ? "itself" : splitPath(why.to.path).name}
        </h2>
        <p class="muted">
          In {counted(why.units.totalCount, "unit")}.{" "}
          {route.step.length > 0 && !lacksNamed
            ? "The chosen chain comes first, and then the shortest."
            : "The shortest chains come first."}
        </p>
        {lacksNamed && (
          <p class="failing">
            The chain that this link names is{" "}
            {route.unit === "" ? "no longer in the graph" : "not one of this unit’s"}. These are others.
          </p>
        )}
        <p class="row">
          <button
            type="button"
            onClick={findMinimumCut}
            title="Breaks every chain, leaving system headers alone"
          >
            <Icon name="cut" /> Find the fewest #includes to remove
          </button>
        </p>
        <div role="status">{status && <Sentence text={status} />}</div>
      </div>
      {why.chains.map(({ steps, unit, units }, index) => (
        <section
          key={steps.map(keyOf).join()}
          class={index === lit ? "section chain lit" : "section chain"}
          aria-label={`Chain ${index + 1}`}
        >
          <a
            class="heading"
            href={linkTo({ chain: index === 0 ? "" : `${index}` })}
            aria-current={index === lit}
            title="Highlight this chain"
          >
            <h3>Chain {index + 1}</h3>
            <span class="aside">
              {counted(steps.length, "step")} · {counted(units.totalCount, "unit")}
            </span>
          </a>
          <Steps steps={steps} />
          {index === lit && (
            <p class="row muted">
              <span class="whole">Seen in</span> <PathText path={unit.object ?? unit.source.path} />
            </p>
          )}
        </section>
      ))}
      {hasMore && (
        <div class="section">
          <button type="button" class="show-more" onClick={limit.raise}>
            Look for more chains
          </button>
        </div>
      )}
    </>
  );
}
