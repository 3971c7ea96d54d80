import type { JSX } from "preact";

const RING = "M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5Z";

/** Strokes on a grid of 16. */
export const ICONS = {
  arrow: "M3 8h10M9 4l4 4-4 4",
  check: "m3 8.5 3.5 3.5L13 4.5",
  chevron: "m6 4 4 4-4 4",
  close: "m4 4 8 8M12 4l-8 8",
  code: "m5 4.5-3.5 3.5L5 11.5M11 4.5 14.5 8 11 11.5M9.2 3 6.8 13",
  cut: "M4 2.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4ZM4 9.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4ZM5.6 5.7 14 12M5.6 10.3 14 4",
  cycle: "M13.5 8a5.5 5.5 0 1 1-1.9-4.15M12.5 1.25v3.25H9.25",
  dark: "M13.5 9.5A6 6 0 0 1 6.5 2.5a6 6 0 1 0 7 7Z",
  down: "m4 6 4 4 4-4",
  download: "M8 2v8M4.5 7 8 10.5 11.5 7M2.5 13.5h11",
  failing: "M8 2 1.5 13.5h13ZM8 6.5v3M8 11.5v.1",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  folder: "M1.75 3.25h4.5l1.5 1.75h6.5v7.75H1.75Z",
  graph: "M1.5 6.5h4v3h-4ZM10.5 2h4v3h-4ZM10.5 11h4v3h-4ZM5.5 8H8M10.5 3.5H8v9h2.5",
  hash: "M6.75 2.5 5.25 13.5M11.25 2.5l-1.5 11M3.25 6h10.5M2.5 10H13",
  light:
    "M8 5.25a2.75 2.75 0 1 0 0 5.5 2.75 2.75 0 0 0 0-5.5ZM8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15M3 3l1 1M12 12l1 1M3 13l1-1M12 4l1-1",
  lock: "M3.5 7h9v7h-9ZM5.5 7V4.5a2.5 2.5 0 0 1 5 0V7",
  minus: "M3.5 8h9",
  missing: `${RING}M6.2 6.4a1.8 1.8 0 1 1 2.7 1.55C8.35 8.3 8 8.5 8 9.1M8 11.3v.1`,
  more: "M3 8h.5M7.75 8h.5M12.5 8h.5",
  panel: "M2 3h12v10H2ZM10 3v10",
  plus: "M3.5 8h9M8 3.5v9",
  search: "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9ZM10.5 10.5 14 14",
  swap: "M2.5 5h11M11 2.5 13.5 5 11 7.5M13.5 11h-11M5 8.5 2.5 11 5 13.5",
  tree: "M2.5 3h7M4.5 3v10h2M4.5 8h2M9 8h4.5M9 13h4.5",
} as const;
export type IconName = keyof typeof ICONS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}
