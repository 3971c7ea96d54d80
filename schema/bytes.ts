const PREFIXES = ["", "k", "M", "G", "T"];

/** `1.5 MB`, in powers of 1000. */
export function formatBytes(bytes: number): string {
  let [value, power] = [Math.abs(bytes), 0];
  for (; value >= 999.5 && power < PREFIXES.length - 1; power++) value /= 1000;
  return `${bytes < 0 ? "-" : ""}${value.toFixed(power > 0 && value < 99.95 ? 1 : 0)} ${PREFIXES[power]}B`;
}

export function formatGrowth(bytes: number): string {
  return `${bytes > 0 ? "+" : ""}${formatBytes(bytes)}`;
}

export function formatShare(part: number, whole: number): string {
  const percent = whole === 0 ? 0 : (100 * part) / whole;
  return `${percent.toFixed(Math.abs(percent) < 1 ? 2 : 1)}%`;
}

export const SIZE_PATTERN = /^(\d+(?:\.\d+)?) *(?:([kKmMgGtT])(i?))?[bB]$/;

/** Reads `500 B`, `20kB` or `1.5 MiB`. */
export function parseBytes(text: string): number | undefined {
  const [, digits, prefix = " ", binary] = SIZE_PATTERN.exec(text.trim()) ?? [];
  if (digits === undefined) return undefined;
  return Math.round(Number(digits) * (binary ? 1024 : 1000) ** " kmgt".indexOf(prefix.toLowerCase()));
}
