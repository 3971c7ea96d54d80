import type { JSX } from "preact";
import { useQuery } from "../../api/use-query.ts";
import { keyOf } from "../../cuts/cuts.tsx";
import { endsOf } from "../../export/all-paths.ts";
import { counted } from "../../format.ts";
import { CyclesDocument } from "../../generated/operations.ts";
import { Icon } from "../../parts/icon.tsx";
import { drawingCycle, Steps } from "../../parts/include-parts.tsx";
import { Page } from "../../parts/page.tsx";
import { ShowMore, useLimit } from "../../parts/show-more.tsx";
import { Answer } from "../../parts/states.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import { linkTo, type Route } from "../../route.ts";
import { NoneFound, ScopeReason } from "../../scope/reasons.tsx";
import { scopeOf } from "../../scope/scope.ts";
import { ScopeControls } from "../../scope/scope-controls.tsx";
import { ProblemTabs } from "./problem-tabs.tsx";

export function CyclesView({ route }: { route: Route }): JSX.Element {
  const limit = useLimit("cycles", 30, 30);
  const query = useQuery(CyclesDocument, { ...scopeOf(route), first: limit.first });
  const shown = query.data?.cycles.nodes ?? [];
  return (
    <Workspace
      route={route}
      question={query}
      exportable={
        shown.length > 0
          ? {
              holds: `The files of the ${counted(shown.length, "cycle")} on this page, with every include between them.`,
              subset: () => ({
                paths: endsOf(shown.flatMap(({ steps }) => steps)),
                unitName: route.unit || null,
              }),
            }
          : undefined
      }
      tools={
        <>
          <ProblemTabs route={route} />
          <ScopeControls route={route} />
        </>
      }
    >
      <Answer to={query}>
        {({ cycles }) =>
          cycles.totalCount === 0 ? (
            <ScopeReason route={route} noun="file">
              <NoneFound route={route} title="No cycles" consequence="have some">
                <p>
                  {route.unit === "" ? "No unit includes" : "This unit does not include"}{" "}
                  {route.globs ? "one of these files" : "a file of the project"} from within itself.
                </p>
              </NoneFound>
            </ScopeReason>
          ) : (
            <Page route={route}>
              <div class="cards narrow">
                {cycles.nodes.map(({ steps, units }) => (
                  <article key={steps.map(keyOf).join()} class="card section">
                    <div class="heading">
                      <span class="mark cycle">
                        <Icon name="cycle" />
                      </span>
                      <h2>{counted(steps.length, "file")}</h2>
                      <span class="muted">in {counted(units.totalCount, "unit")}</span>
                      <a class="aside" href={linkTo(drawingCycle(steps))}>
                        Draw
                      </a>
                    </div>
                    <Steps steps={steps} />
                  </article>
                ))}
              </div>
              <ShowMore limit={limit} total={cycles.totalCount} />
            </Page>
          )
        }
      </Answer>
    </Workspace>
  );
}
