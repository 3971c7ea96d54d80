const WHOLE = new Intl.NumberFormat("en");

export function figure(count: number): string {
  return WHOLE.format(count);
}

/** `1 file`, `2,000 files`. */
export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export { formatBytes as size } from "../schema/bytes.ts";

export function share(part: number, whole: number): string {
  const percent = whole === 0 ? 0 : (part / whole) * 100;
  return percent > 0 && percent < 0.1 ? "<0.1%" : `${percent.toFixed(percent > 0 && percent < 10 ? 1 : 0)}%`;
}

/** `a/b/c.h` is `a/b/` and `c.h`; `a/b/` is `a/` and `b/`. */
export function splitPath(path: string): { folder: string; name: string } {
  const start = path.slice(0, -1).lastIndexOf("/") + 1;
  return { folder: path.slice(0, start), name: path.slice(start) };
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
