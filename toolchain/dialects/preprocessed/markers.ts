export interface Marker {
  readonly line: number;
  readonly name: string;
  /** gcc and clang say whether a file is entered or left. cl.exe's `#line` does not. */
  readonly move: "enter" | "leave" | "none" | "unknown";
  readonly system: boolean;
}

const MARKER = /^\s*#(line)? (\d+) "([^"\\]*(?:\\.[^"\\]*)*)"(?: ([12]))?( 3)?/;
const MOVES: Record<string, Marker["move"]> = { 1: "enter", 2: "leave" };

export function markerIn(text: string): Marker | undefined {
  const [, keyword, line, name, move = "", system] = MARKER.exec(text) ?? [];
  if (name === undefined) return undefined;
  return {
    line: Number(line),
    name: name.replace(/((?:\\[0-7]{3})+)|\\(.)/g, (_, octal?: string, plain = "") =>
      octal === undefined ? plain : decodeOctal(octal),
    ),
    move: MOVES[move] ?? (keyword === undefined ? "none" : "unknown"),
    system: system !== undefined,
  };
}

function decodeOctal(escapes: string): string {
  const codes = escapes.split("\\").slice(1);
  return Buffer.from(codes.map((code) => Number.parseInt(code, 8))).toString();
}
