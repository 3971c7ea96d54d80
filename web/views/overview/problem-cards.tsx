import type { ComponentChildren, JSX } from "preact";
import { counted } from "../../format.ts";
import type { OverviewQuery } from "../../generated/operations.ts";
import { failingCount, verdictName } from "../../marks.ts";
import { Section } from "../../parts/figures.tsx";
import { FileLink } from "../../parts/file-link.tsx";
import { entering, linkTo, type View } from "../../route.ts";

export function ProblemCards({ data }: { data: OverviewQuery }): JSX.Element {
  const { cycles, missing, failing } = data;
  const failed = failingCount(data.verdictCounts);
  return (
    <div class="cards narrow">
      <ProblemCard
        title="Cycles"
        view="cycles"
        count={cycles.totalCount}
        none="No file of the project includes itself."
      >
        {cycles.nodes.map(({ steps }, index) => (
          <li key={index}>
            <a
              class="plain clipped"
              href={linkTo(entering("why", { from: steps[0]?.from.path, to: steps[0]?.from.path }))}
              title={steps.map(({ from }) => from.path).join("\n")}
            >
              {[...steps, ...steps.slice(0, 1)].map(({ from }) => from.name).join(" → ")}
            </a>
          </li>
        ))}
      </ProblemCard>
      <ProblemCard
        title="Missing headers"
        view="missing"
        count={missing.totalCount}
        none="Every header was found."
      >
        {missing.nodes.map((file) => (
          <li key={file.path}>
            <FileLink file={file} />
            <span class="muted whole">{counted(file.units.totalCount, "unit")}</span>
          </li>
        ))}
      </ProblemCard>
      <ProblemCard
        title="Not self-contained"
        view="checks"
        count={failed}
        none={
          failed === 0 ? (
            "No checked header fails."
          ) : (
            <>
              Run <code>includemap check</code> to find out.
            </>
          )
        }
      >
        {failing.nodes.map(({ path, verdict }) => (
          <li key={path}>
            <FileLink file={{ path }} />
            <span class="muted whole">{verdict && verdictName(verdict)}</span>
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
