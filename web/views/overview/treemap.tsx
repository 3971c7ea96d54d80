import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { useQuery } from "../../api/use-query.ts";
import { textWidth } from "../../drawing/card-layout.ts";
import { share, size, splitPath } from "../../format.ts";
import { TreemapDocument } from "../../generated/operations.ts";
import { Answer, Empty } from "../../parts/states.tsx";
import { useSize } from "../../parts/use-size.ts";
import { entering, focusing, linkTo, type Route } from "../../route.ts";
import { ScopeReason } from "../../scope/reasons.tsx";
import { folderScopeOf } from "../../scope/scope.ts";
import { bytesOf, costTree, type Tile, tilesOf } from "./tiles.ts";

const HUES = [222, 172, 36, 280, 345, 130, 196, 12];

export function Treemap({ route }: { route: Route }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(box);
  const query = useQuery(TreemapDocument, {
    ...folderScopeOf(route),
    orderBy: route.unit === "" ? "inputBytes" : "bytes",
  });
  const tree = useMemo(
    () => query.data && costTree(query.data, query.variables.unitName != null),
    [query.data],
  );
  const tiles = useMemo(
    () => (tree ? tilesOf(tree, { left: 0, top: 0, width, height }) : []),
    [tree, width, height],
  );
  const total = bytesOf(tree?.all ?? []);
  const steps = route.folder.match(/[^/]*\//g) ?? [];
  return (
    <section class="card section" aria-label="Input by folder">
      <div class="heading">
        <h2>Input by folder</h2>
        <nav class="crumbs grow" aria-label="Folder">
          {steps.length === 0 ? (
            route.unit === "" ? (
              "Each file’s size times the units that read it"
            ) : (
              "The size of each file that this unit reads"
            )
          ) : (
            <a href={linkTo({ folder: "" })}>All</a>
          )}
          {steps.map((step, index) => (
            <a key={index} href={linkTo({ folder: steps.slice(0, index + 1).join("") })}>
              {step}
            </a>
          ))}
        </nav>
      </div>
      <div ref={box} class="treemap">
        <Answer to={query}>
          {() =>
            total === 0 ? (
              <ScopeReason route={route} noun="file">
                <Empty icon="folder" title="These files are empty, or their sizes are not known" />
              </ScopeReason>
            ) : (
              tiles.map((tile) => (
                <TileLink
                  key={`${tile.kind} ${tile.path}`}
                  tile={tile}
                  total={total}
                  outermost={tile.path === tree?.path}
                />
              ))
            )
          }
        </Answer>
      </div>
    </section>
  );
}

function TileLink({
  tile,
  total,
  outermost,
}: {
  tile: Tile;
  total: number;
  outermost: boolean;
}): JSX.Element {
  const { kind, path, label, bytes, left, top, width, height } = tile;
  const listed = entering("headers", { folder: path });
  const to = kind === "file" ? focusing(path) : outermost ? listed : { folder: path };
  const description = `${kind === "rest" ? `The rest of ${path || "the project"}` : path}: ${size(bytes)}, ${share(bytes, total)}`;
  const fits = (text: string): boolean => textWidth(text, 12, 600) + 6 <= width && height >= 18;
  const shown =
    [label, `…/${splitPath(label).name}`].find(fits) ?? (width > 70 && fits("") ? label : undefined);
  return (
    <a
      class="tile"
      data-kind={kind}
      href={linkTo(to)}
      title={description}
      style={{
        left: `${left}px`,
        top: `${top}px`,
        width: `${width}px`,
        height: `${height}px`,
        "--hue": `${HUES[tile.colourIndex % HUES.length]}`,
      }}
    >
      {shown && <span>{shown}</span>}
      {shown && (kind === "open" ? fits(`${shown} 000.000 MB`) : height > 35 && width > 56) && (
        <small>{size(bytes)}</small>
      )}
    </a>
  );
}
