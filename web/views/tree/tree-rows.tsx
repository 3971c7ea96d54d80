import type { JSX } from "preact";
import { useId, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { useCuts } from "../../cuts/cuts.tsx";
import { includeKey } from "../../cuts/include-names.ts";
import { figure } from "../../format.ts";
import type { Direction, TreeQuery } from "../../generated/operations.ts";
import { largest } from "../../lists.ts";
import { CostBar } from "../../parts/figures.tsx";
import { FileName } from "../../parts/file-link.tsx";
import { Icon } from "../../parts/icon.tsx";
import { placeOf } from "../../parts/include-parts.tsx";
import { useSize } from "../../parts/use-size.ts";
import { ROW_HEIGHT, revealRow, useVisibleRows } from "../../parts/use-visible-rows.ts";
import { onSecondClick } from "../../place/double-click.ts";
import { currentPlace, usePlace } from "../../place/place.ts";
import { useKeptScroll } from "../../place/use-kept-scroll.ts";
import { focusing, goTo, type Route } from "../../route.ts";

const INDENT = 20;
/** The width of a row's content. In a deep tree, the indent shrinks to leave this much. */
const ROW_ROOM = 560;

type Row = NonNullable<TreeQuery["file"]>["tree"]["nodes"][number];

interface TreeRowsProps {
  readonly top: string;
  readonly side: Direction;
  readonly rows: readonly Row[];
  readonly route: Route;
}

export function TreeRows({ top, side, rows, route }: TreeRowsProps): JSX.Element {
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const { start, end } = useVisibleRows(box);
  const { width } = useSize(box);
  const cuts = useCuts();
  useKeptScroll(box, `tree ${side}`);
  const [activeName, setActiveName] = usePlace(`row ${side}`, "");
  const positions = useMemo(() => new Map(rows.map(({ name }, position) => [name, position])), [rows]);
  const active = positions.get(activeName) ?? 0;
  const most = largest(rows, (row) => row.include.addedBytes);
  const indent = Math.min(INDENT, Math.max(0, width - ROW_ROOM) / largest(rows, (row) => row.depth));

  // Links from the first release name rows by number, which only the server can resolve.
  const open = [
    ...route.open.filter((name) => !/^\d/.test(name)),
    ...(route.open.some((name) => /^\d/.test(name))
      ? rows.filter((row) => row.open).map(({ name }) => name)
      : []),
  ];
  const isOpen = ({ name }: Row): boolean => open.includes(name);
  const parentOf = ({ name }: Row): number => positions.get(name.replace(/\.?[^.]+$/, "")) ?? -1;
  const endsOf = (row: Row): [string, string] => {
    const near = rows[parentOf(row)]?.file.path ?? top;
    return side === "includes" ? [near, row.file.path] : [row.file.path, near];
  };
  const toggle = (row: Row): void => {
    const others = open.filter((name) => !`${name}.`.startsWith(`${row.name}.`));
    if (row.childCount > 0) goTo({ open: isOpen(row) ? others : [...open, row.name] });
  };
  const moveTo = (index: number): void => {
    const position = Math.min(Math.max(index, 0), rows.length - 1);
    setActiveName(rows[position]?.name ?? "");
    revealRow(box.current, position);
  };
  const selection = route.select.join("\n");
  const isSelected = (row: Row | undefined): boolean =>
    row !== undefined && (route.select.length === 1 ? row.file.path : endsOf(row).join("\n")) === selection;
  useLayoutEffect(() => {
    if (selection === "" || !currentPlace().isNew) return;
    const position = isSelected(rows[active]) ? active : rows.findIndex(isSelected);
    if (position >= 0) moveTo(position);
  }, [selection]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const row = rows[active];
    if (row === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    const page = Math.floor((box.current?.clientHeight ?? 0) / ROW_HEIGHT);
    const act = {
      ArrowDown: () => moveTo(active + 1),
      ArrowUp: () => moveTo(active - 1),
      PageDown: () => moveTo(active + page),
      PageUp: () => moveTo(active - page),
      Home: () => moveTo(0),
      End: () => moveTo(rows.length),
      ArrowRight: () => (isOpen(row) ? moveTo(active + 1) : toggle(row)),
      ArrowLeft: () => (isOpen(row) ? toggle(row) : row.depth > 1 && moveTo(parentOf(row))),
      Enter: () => goTo(event.shiftKey ? focusing(row.file.path) : { select: [row.file.path] }),
      " ": () => goTo({ select: endsOf(row) }),
    }[event.key];
    if (act === undefined) return;
    event.preventDefault();
    act();
  };
  const onClick = (row: Row, { target }: MouseEvent): void => {
    const within = (selector: string): boolean =>
      target instanceof Element && target.closest(selector) !== null;
    setActiveName(row.name);
    box.current?.focus({ preventScroll: true });
    if (within(".twist")) toggle(row);
    else if (within(".line")) goTo({ select: endsOf(row) });
    else {
      onSecondClick(focusing(row.file.path));
      goTo({ select: [row.file.path] });
    }
  };

  return (
    <div
      ref={box}
      class="tree"
      role="tree"
      tabIndex={0}
      aria-label={side === "includes" ? "Include tree" : "Included-by tree"}
      aria-activedescendant={active >= start && active < end ? `${id}-${active}` : undefined}
      style={{ "--indent": `${indent}px` }}
      data-main-widget
      onKeyDown={onKeyDown}
    >
      <div
        role="none"
        style={{ height: `${rows.length * ROW_HEIGHT}px`, paddingTop: `${start * ROW_HEIGHT}px` }}
      >
        {rows.slice(start, end).map((row, offset) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the tree takes the keys for its rows
          <div
            key={row.name}
            class={selection !== "" && isSelected(row) ? "selected" : undefined}
            id={`${id}-${start + offset}`}
            role="treeitem"
            tabIndex={-1}
            aria-level={row.depth}
            aria-expanded={row.childCount > 0 ? isOpen(row) : undefined}
            aria-selected={start + offset === active}
            onClick={(event) => onClick(row, event)}
          >
            <span class="guides" style={{ width: `${(row.depth - 1) * indent}px` }} />
            <span class="twist">
              {row.childCount > 0 && <Icon name={isOpen(row) ? "down" : "chevron"} />}
            </span>
            <FileName file={row.file} />
            {row.childCount > 0 && <span class="count">{figure(row.childCount)}</span>}
            {row.cycle && (
              <span class="tag cycle" title="It is among its own ancestors">
                <Icon name="cycle" /> cycle
              </span>
            )}
            {row.repeat && (
              <span class="tag" title="It is on an earlier row too">
                repeat
              </span>
            )}
            {cuts.names.has(includeKey(...endsOf(row), row.include.line)) && (
              <span class="tag missing">
                <Icon name="cut" /> cut
              </span>
            )}
            <span class="line" title="Show the directive">
              {placeOf(row.include)}
            </span>
            <CostBar bytes={row.include.addedBytes} most={most} />
          </div>
        ))}
      </div>
    </div>
  );
}
