import type { ComponentChildren, JSX } from "preact";
import { counted, splitPath } from "../../format.ts";
import type { OverviewQuery } from "../../generated/operations.ts";
import { verdictName } from "../../marks.ts";
import { Section } from "../../parts/figures.tsx";
import { FileLink } from "../../parts/file-link.tsx";
import { drawingCycle } from "../../parts/include-parts.tsx";
import { entering, linkTo, type Route, type View } from "../../route.ts";
import { useGaps } from "../../scope/reasons.tsx";

export function ProblemCards({ data, route }: { data: OverviewQuery; route: Route }): JSX.Element {
  const { cycles, missingHeaders, failing, checked } = data;
  const gaps = useGaps(route);
  const where = route.globs === "" && route.unit === "" ? "" : " in the scope";
  const none = `None${where}${gaps ? `, but ${counted(gaps, "unit")} could not be fully read` : ""}.`;
  return (
    <div class="cards narrow">
      <ProblemCard title="Cycles" view="cycles" count={cycles.totalCount} none={none}>
        {cycles.nodes.map(({ steps }, index) => (
          <li key={index}>
            <a
              class="plain clipped"
              href={linkTo(drawingCycle(steps))}
              title={steps.map(({ from }) => from.path).join("\n")}
            >
              {[...steps, ...steps.slice(0, 1)].map(({ from }) => splitPath(from.path).name).join(" → ")}
            </a>
          </li>
        ))}
      </ProblemCard>
      <ProblemCard title="Missing headers" view="missing" count={missingHeaders.totalCount} none={none}>
        {missingHeaders.nodes.map(({ file }) => (
          <li key={file.path}>
            <FileLink file={file} />
            <span class="muted whole">
              {counted(file.units.totalCount, "unit")}
              {where && " in the whole build"}
            </span>
          </li>
        ))}
      </ProblemCard>
      <ProblemCard
        title="Not self-contained"
        view="checks"
        count={checked.totalCount === 0 ? undefined : failing.totalCount}
        none={
          checked.totalCount > 0 ? (
            `None of the ${counted(checked.totalCount, "checked header")}${where}.`
          ) : data.fileCosts.totalCount === 0 ? (
            "No header is in the scope."
          ) : (
            <>
              Not checked. Run <code>includemap check</code> to find out.
            </>
          )
        }
      >
        {failing.nodes.map(({ path, verdict, file }) => (
          <li key={path}>
            <FileLink file={{ path }} to={file ? undefined : entering("checks")} />
            <span class="muted whole">{verdictName(verdict)}</span>
          </li>
        ))}
      </ProblemCard>
    </div>
  );
}

interface ProblemCardProps {
  readonly title: string;
  readonly view: View;
  readonly count: number | undefined;
  readonly none: ComponentChildren;
  readonly children: ComponentChildren;
}

function ProblemCard({ title, view, count, none, children }: ProblemCardProps): JSX.Element {
  return (
    <div class="card">
      <Section
        title={title}
        count={count}
        aside={count ? <a href={linkTo(entering(view))}>See all</a> : undefined}
      >
        {count ? <ul class="rows">{children}</ul> : <p class="muted">{none}</p>}
      </Section>
    </div>
  );
}
