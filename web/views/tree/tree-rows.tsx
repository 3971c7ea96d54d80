import type { JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { cutName } from "../../cuts.ts";
import { figure } from "../../format.ts";
import type { Direction, TreeQuery } from "../../generated/operations.ts";
import { largest } from "../../lists.ts";
import { CostBar } from "../../parts/figures.tsx";
import { FileName } from "../../parts/file-link.tsx";
import { Icon } from "../../parts/icon.tsx";
import { placeOf } from "../../parts/include-parts.tsx";
import { ROW_HEIGHT, useVisibleRows } from "../../parts/use-visible-rows.ts";
import { focusing, goTo, type Route } from "../../route.ts";

const INDENT = 20;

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
  const [activeKey, setActiveKey] = useState("");
  const active = Math.max(
    0,
    rows.findIndex(({ key }) => key === activeKey),
  );
  const most = largest(rows, (row) => row.include.addedBytes);

  const isOpen = ({ key }: Row): boolean => route.open.includes(key);
  const parentOf = ({ key }: Row): number => rows.findIndex((row) => row.key === key.replace(/\.?\d+$/, ""));
  const endsOf = (row: Row): [string, string] => {
    const near = rows[parentOf(row)]?.file.path ?? top;
    return side === "includes" ? [near, row.file.path] : [row.file.path, near];
  };
  const toggle = (row: Row): void => {
    const others = route.open.filter((key) => !`${key}.`.startsWith(`${row.key}.`));
    if (row.childCount > 0) goTo({ open: isOpen(row) ? others : [...others, row.key] });
  };
  const moveTo = (index: number): void => {
    const position = Math.min(Math.max(index, 0), rows.length - 1);
    setActiveKey(rows[position]?.key ?? "");
    if (box.current === null) return;
    const { scrollTop, clientHeight } = box.current;
    box.current.scrollTop = Math.min(
      position * ROW_HEIGHT,
      Math.max(scrollTop, (position + 1) * ROW_HEIGHT - clientHeight),
    );
  };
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
  const onClick = (row: Row, { target, detail }: MouseEvent): void => {
    const within = (selector: string): boolean =>
      target instanceof Element && target.closest(selector) !== null;
    setActiveKey(row.key);
    box.current?.focus({ preventScroll: true });
    if (within(".twist")) toggle(row);
    else if (within(".line")) goTo({ select: endsOf(row) });
    else goTo(detail > 1 ? focusing(row.file.path) : { select: [row.file.path] });
  };

  return (
    <div
      ref={box}
      class="tree"
      role="tree"
      tabIndex={0}
      aria-label={side === "includes" ? "Include tree" : "Included-by tree"}
      aria-activedescendant={active >= start && active < end ? `${id}-${active}` : undefined}
      onKeyDown={onKeyDown}
    >
      <div
        role="none"
        style={{ height: `${rows.length * ROW_HEIGHT}px`, paddingTop: `${start * ROW_HEIGHT}px` }}
      >
        {rows.slice(start, end).map((row, offset) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the tree takes the keys for its rows
          <div
            key={row.key}
            id={`${id}-${start + offset}`}
            role="treeitem"
            tabIndex={-1}
            aria-level={row.depth}
            aria-expanded={row.childCount > 0 ? isOpen(row) : undefined}
            aria-selected={start + offset === active}
            onClick={(event) => onClick(row, event)}
          >
            <span class="guides" style={{ width: `${(row.depth - 1) * INDENT}px` }} />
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
            {route.cut.length > 0 && route.cut.includes(cutName(...endsOf(row))) && (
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
