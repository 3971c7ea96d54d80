import type { JSX } from "preact";
import { useQuery } from "../../api/use-query.ts";
import { endsOf } from "../../export/all-paths.ts";
import { counted } from "../../format.ts";
import { CyclesDocument } from "../../generated/operations.ts";
import { GlobField, SystemSwitch } from "../../parts/controls.tsx";
import { Icon } from "../../parts/icon.tsx";
import { keyOf, Steps } from "../../parts/include-parts.tsx";
import { ShowMore, useLimit } from "../../parts/show-more.tsx";
import { Answer, Empty } from "../../parts/states.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import { entering, linkTo, type Route } from "../../route.ts";
import { filterOf } from "../../scope.ts";
import { ProblemTabs } from "./problem-tabs.tsx";

export function CyclesView({ route }: { route: Route }): JSX.Element {
  const limit = useLimit(30, 30);
  const query = useQuery(CyclesDocument, { filter: filterOf(route), first: limit.first });
  return (
    <Workspace
      route={route}
      question={query}
      subset={() => ({ paths: endsOf(query.data?.cycles.nodes.flatMap(({ steps }) => steps) ?? []) })}
      tools={
        <>
          <ProblemTabs route={route} />
          <GlobField route={route} />
          <SystemSwitch route={route} />
        </>
      }
    >
      <Answer to={query}>
        {({ cycles }) =>
          cycles.totalCount === 0 ? (
            <Empty icon="check" title="No cycles">
              <p>
                No unit includes {route.globs ? "one of these files" : "a file of the project"} from within
                itself.
              </p>
            </Empty>
          ) : (
            <div class="page">
              <div class="cards narrow">
                {cycles.nodes.map(({ steps, units }) => (
                  <article key={steps.map(keyOf).join()} class="card section">
                    <div class="heading">
                      <span class="mark cycle">
                        <Icon name="cycle" />
                      </span>
                      <h2>{counted(steps.length, "file")}</h2>
                      <span class="muted">in {counted(units.totalCount, "unit")}</span>
                      <a
                        class="aside"
                        href={linkTo(entering("why", { from: steps[0]?.from.path, to: steps[0]?.from.path }))}
                      >
                        Draw
                      </a>
                    </div>
                    <Steps steps={steps} />
                  </article>
                ))}
              </div>
              <ShowMore limit={limit} total={cycles.totalCount} />
            </div>
          )
        }
      </Answer>
    </Workspace>
  );
}
