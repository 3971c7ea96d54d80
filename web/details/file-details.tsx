import type { JSX } from "preact";
import { useQuery } from "../api/use-query.ts";
import { figure, size, splitPath } from "../format.ts";
import { FileDetailsDocument, type FileDetailsQuery, type StepFragment } from "../generated/operations.ts";
import { Figure, MEANINGS, Section } from "../parts/figures.tsx";
import { FileLink } from "../parts/file-link.tsx";
import { Icon } from "../parts/icon.tsx";
import { CutButton, keyOf, LineLink } from "../parts/include-parts.tsx";
import { type Limit, ShowMore, useLimit } from "../parts/show-more.tsx";
import { Answer } from "../parts/states.tsx";
import { UnitName } from "../parts/unit-picker.tsx";
import { entering, linkTo, type Route } from "../route.ts";
import { unitOf } from "../scope.ts";
import { MissingReport, VerdictReport, VerdictTag } from "./reports.tsx";

type File = NonNullable<FileDetailsQuery["file"]>;

export function FileDetails({ path, route }: { path: string; route: Route }): JSX.Element {
  const includers = useLimit(6);
  const includes = useLimit(6);
  const units = useLimit(4);
  const query = useQuery(FileDetailsDocument, {
    path,
    unit: unitOf(route),
    includers: includers.first,
    includes: includes.first,
    units: units.first,
  });
  return (
    <Answer to={query}>
      {({ file }) =>
        file && (
          <>
            <Heading file={file} route={route} />
            {!file.missing && <Figures file={file} />}
            {file.whyMissing && (
              <Section title="Why it is missing">
                <MissingReport missing={file.whyMissing} />
              </Section>
            )}
            {file.check && file.check.verdict !== "self_contained" && (
              <Section title="Verdict">
                <VerdictReport check={file.check} />
              </Section>
            )}
            <Directives title="Included by" list={file.incoming} end="from" limit={includers} />
            <Directives title="Includes" list={file.outgoing} end="to" limit={includes} />
            <Section title="Units" count={file.units.totalCount}>
              <ul class="rows">
                {file.units.nodes.map((unit) => (
                  <li key={unit.id}>
                    <a
                      href={linkTo(entering("graph", { file: file.path, unit: `${unit.id}` }))}
                      title="See the graph of this unit alone"
                    >
                      <UnitName unit={unit} />
                    </a>
                  </li>
                ))}
              </ul>
              <ShowMore limit={units} total={file.units.totalCount} />
            </Section>
          </>
        )
      }
    </Answer>
  );
}

function Heading({ file, route }: { file: File; route: Route }): JSX.Element {
  const { path } = file;
  const { folder, name } = splitPath(path);
  const here = (view: string): boolean => route.view === view && route.select.length === 0;
  return (
    <div class="panel-heading">
      <h2>{name}</h2>
      {folder && <p class="muted">{folder}</p>}
      <p class="tags">
        {file.source && <span class="tag">Source</span>}
        {file.header && <span class="tag">{file.system ? "System header" : "Header"}</span>}
        {file.missing && (
          <span class="tag missing">
            <Icon name="missing" /> Missing
          </span>
        )}
        {file.onCycle && (
          <a
            class="tag cycle"
            href={linkTo(entering("why", { from: path, to: path }))}
            title="Show the cycles through it"
          >
            <Icon name="cycle" /> On a cycle
          </a>
        )}
        {file.verdict && <VerdictTag verdict={file.verdict} />}
      </p>
      <p class="row">
        {(["graph", "tree"] as const)
          .filter((view) => !here(view))
          .map((view) => (
            <a key={view} class="button" href={linkTo(entering(view, { file: path, unit: route.unit }))}>
              <Icon name={view} /> Its {view}
            </a>
          ))}
        <a
          class="button"
          href={linkTo(entering("why", file.header ? { to: path } : { from: path }))}
          title={file.header ? "Why does some file include it?" : "Why does it include some file?"}
        >
          Why…
        </a>
      </p>
    </div>
  );
}

function Figures({ file }: { file: File }): JSX.Element {
  return (
    <dl class="figures">
      <Figure name="Adds" meaning={MEANINGS.added}>
        {size(file.addedBytes)}
      </Figure>
      <Figure name="Expanded" meaning={MEANINGS.expanded}>
        {size(file.expandedBytes)}
      </Figure>
      <Figure name="Rebuilds" meaning={MEANINGS.rebuild}>
        {size(file.rebuildBytes)}
      </Figure>
      <Figure name="Units" meaning={MEANINGS.units}>
        {figure(file.units.totalCount)}
      </Figure>
      <Figure name="Size">{size(file.bytes)}</Figure>
      <Figure name="Lines">{figure(file.lines)}</Figure>
    </dl>
  );
}

interface DirectivesProps {
  readonly title: string;
  readonly list: { readonly totalCount: number; readonly nodes: readonly StepFragment[] };
  readonly end: "from" | "to";
  readonly limit: Limit;
}

function Directives({ title, list, end, limit }: DirectivesProps): JSX.Element {
  return (
    <Section title={title} count={list.totalCount}>
      <ul class="rows">
        {list.nodes.map((step) => (
          <li key={keyOf(step)}>
            <FileLink file={step[end]} />
            <LineLink step={step} />
            <CutButton step={step} />
          </li>
        ))}
      </ul>
      <ShowMore limit={limit} total={list.totalCount} />
    </Section>
  );
}
