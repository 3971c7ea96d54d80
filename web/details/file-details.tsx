import type { JSX } from "preact";
import { useQuery } from "../api/use-query.ts";
import { keyOf } from "../cuts/cuts.tsx";
import { figure, size, splitPath } from "../format.ts";
import { FileDetailsDocument, type FileDetailsQuery, type StepFragment } from "../generated/operations.ts";
import { Figure, MEANINGS, Section } from "../parts/figures.tsx";
import { FileLink } from "../parts/file-link.tsx";
import { Icon } from "../parts/icon.tsx";
import { CutButton, LineLink } from "../parts/include-parts.tsx";
import { type Limit, ShowMore, useLimit } from "../parts/show-more.tsx";
import { Answer } from "../parts/states.tsx";
import { entering, linkTo, type Route } from "../route.ts";
import { globsOf } from "../scope/scope.ts";
import { UnitName } from "../scope/unit-picker.tsx";
import { MissingReport, VerdictReport, VerdictTag } from "./reports.tsx";

type File = NonNullable<FileDetailsQuery["file"]>;

export function FileDetails({ path, route }: { path: string; route: Route }): JSX.Element {
  const includers = useLimit(`includers ${path}`, 6);
  const includes = useLimit(`includes ${path}`, 6);
  const units = useLimit(`units ${path}`, 4);
  const query = useQuery(FileDetailsDocument, {
    path,
    globs: globsOf(route),
    unitName: route.unit || null,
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
            {file.inUnit ? (
              <>
                <Directives
                  title="Included by"
                  list={file.incoming}
                  all={file.allIncoming}
                  end="from"
                  limit={includers}
                />
                {isUnread(file) ? (
                  <Section title="Includes">
                    <p class="muted">Not known, since the file was not read.</p>
                  </Section>
                ) : (
                  <Directives
                    title="Includes"
                    list={file.outgoing}
                    all={file.allOutgoing}
                    end="to"
                    limit={includes}
                  />
                )}
              </>
            ) : (
              <p class="section muted">
                Only other units read it. <a href={linkTo({ unit: "" })}>See its includes in all</a>
              </p>
            )}
            <Section title="Units" count={file.units.totalCount}>
              <ul class="rows">
                {file.units.nodes.map((unit) => (
                  <li key={unit.name}>
                    <a
                      href={linkTo(entering("graph", { file: file.path, unit: unit.name }))}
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

function isUnread({ missing, units }: File): boolean {
  return missing || units.nodes.every(({ status }) => status === "failed");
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
        {!file.verdict && file.header && !file.system && !file.missing && (
          <span class="tag" title="`includemap check` tells whether it compiles alone">
            Not checked
          </span>
        )}
      </p>
      <p class="row">
        {(["graph", "tree"] as const)
          .filter((view) => !here(view))
          .map((view) => (
            <a key={view} class="button" href={linkTo(entering(view, { file: path }))}>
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
      <Figure name="Adds (est.)" meaning={MEANINGS.added}>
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
  /** The same list without the globs. */
  readonly all: { readonly totalCount: number };
  readonly end: "from" | "to";
  readonly limit: Limit;
}

function Directives({ title, list, all, end, limit }: DirectivesProps): JSX.Element {
  const hidden = all.totalCount - list.totalCount;
  return (
    <Section
      title={title}
      count={list.totalCount}
      aside={hidden > 0 && <a href={linkTo({ globs: "" })}>Show {figure(hidden)} that the globs hide</a>}
    >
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
