import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ask } from "../../api/client.ts";
import { cutName } from "../../cuts.ts";
import { counted, splitPath } from "../../format.ts";
import { SeverDocument, type WhyQuery } from "../../generated/operations.ts";
import { PathText } from "../../parts/file-link.tsx";
import { Icon } from "../../parts/icon.tsx";
import { keyOf, Steps } from "../../parts/include-parts.tsx";
import type { Limit } from "../../parts/show-more.tsx";
import { Sentence } from "../../parts/states.tsx";
import { entering, goTo, linkTo, type Route } from "../../route.ts";

interface ChainListProps {
  readonly why: WhyQuery["why"];
  readonly lit: number;
  readonly limit: Limit;
  readonly route: Route;
}

export function ChainList({ why, lit, limit, route }: ChainListProps): JSX.Element {
  const [status, setStatus] = useState("");
  const sever = async (): Promise<void> => {
    setStatus("Searching…");
    const { data, failure } = await ask(SeverDocument, { from: why.from.path, to: why.to.path });
    if (data === undefined) return setStatus(failure?.message ?? "");
    const cuts = data.cut.includes.map(({ from, to }) => cutName(from.path, to.path));
    return goTo(entering("what-if", { cut: [...new Set([...route.cut, ...cuts])] }));
  };
  return (
    <>
      <div class="panel-heading">
        <h2>
          {splitPath(why.from.path).name} reaches{" "}
          {why.from.path === why.to.path ? "itself" : splitPath(why.to.path).name}
        </h2>
        <p class="muted">In {counted(why.units.totalCount, "unit")}. The shortest chains come first.</p>
        <p class="row">
          <button type="button" onClick={sever}>
            <Icon name="cut" /> Find the fewest cuts that part them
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
            title="Light this chain"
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
      {why.chains.length === limit.first && (
        <div class="section">
          <button type="button" class="show-more" onClick={limit.raise}>
            Look for more chains
          </button>
        </div>
      )}
    </>
  );
}
