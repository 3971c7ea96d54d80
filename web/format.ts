const WHOLE = new Intl.NumberFormat("en");
const THREE_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const BYTE_UNITS = ["B", "kB", "MB", "GB", "TB"];

export function figure(count: number): string {
  return WHOLE.format(count);
}

/** `1 file`, `2,000 files`. */
export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function size(bytes: number): string {
  const rounded = Number(bytes.toPrecision(3));
  const power = Math.min(Math.floor(Math.log10(Math.max(rounded, 1)) / 3), BYTE_UNITS.length - 1);
  return `${THREE_DIGITS.format(rounded / 1000 ** power)} ${BYTE_UNITS[power]}`;
}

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
