import type { JSX } from "preact";
import type { Link } from "../../drawing/scene.ts";
import { figure, share, size } from "../../format.ts";
import { sum } from "../../lists.ts";
import { Figure, Section } from "../../parts/figures.tsx";
import { PathText } from "../../parts/file-link.tsx";
import { Icon } from "../../parts/icon.tsx";
import { ShowMore, useLimit } from "../../parts/show-more.tsx";
import { entering, linkTo } from "../../route.ts";
import type { FoldersScene, Group } from "./folders-scene.ts";

export function FolderDetails({ group, scene }: { group: Group; scene: FoldersScene }): JSX.Element {
  const { name } = group;
  return (
    <>
      <div class="panel-heading">
        <h2>{name}</h2>
        {name.endsWith("*") && <p class="muted">The files directly in this folder</p>}
        <p class="row">
          {group.parts > 0 && (
            <a class="button" href={linkTo({ open: [...scene.open, name], select: [] })}>
              <Icon name="folder" /> Open it
            </a>
          )}
          <a class="button" href={linkTo(entering("headers", { folder: name }))}>
            Its headers
          </a>
          <a class="button" href={linkTo(entering("includes", { folder: name }))}>
            Its includes
          </a>
        </p>
      </div>
      <dl class="figures">
        <Figure name="Files">{figure(group.files)}</Figure>
        <Figure name="Input" meaning="The size of each file times the units that read it">
          {size(group.inputBytes)}
        </Figure>
        <Figure name="Of all shown" meaning="Its share of the input of the folders in this drawing">
          {share(
            group.inputBytes,
            sum([...scene.groups.values()], (each) => each.inputBytes),
          )}
        </Figure>
      </dl>
      <FolderLinks
        title="Includes from"
        links={scene.links.filter(({ from }) => from === name)}
        ends={["to"]}
      />
      <FolderLinks
        title="Is included by"
        links={scene.links.filter(({ to }) => to === name)}
        ends={["from"]}
      />
    </>
  );
}

interface FolderLinksProps {
  readonly title: string;
  readonly links: readonly Link[];
  readonly ends: readonly ("from" | "to")[];
  readonly first?: number;
}

/** Arrows as a list. Each opens to the includes behind it. */
export function FolderLinks({ title, links, ends, first = 8 }: FolderLinksProps): JSX.Element {
  const limit = useLimit(`${title} ${links[0]?.from} ${links[0]?.to}`, first);
  return (
    <Section title={title} count={links.length}>
      <ul class="rows">
        {links.slice(0, limit.first).map((link) => (
          <li key={`${link.from} ${link.to}`}>
            <a
              class="include-link grow"
              href={linkTo({ select: [link.from, link.to] })}
              title="Show these includes"
            >
              {ends.map((end, index) => (
                <>
                  {index > 0 && <Icon name="arrow" />}
                  <PathText path={link[end]} />
                </>
              ))}
            </a>
            <span class="amount">{figure(link.count)}</span>
          </li>
        ))}
      </ul>
      <ShowMore limit={limit} total={links.length} />
    </Section>
  );
}
