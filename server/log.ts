import { inspect } from "node:util";
import { printable } from "../schema/printable.ts";

export type Log = (text: string) => void;

/** The log entry for a bug. It may quote a request, so its lines are indented and cannot forge another entry. */
export function failureText(error: unknown): string {
  const lines = inspect(error, { depth: 1 }).split("\n");
  return ["a request failed:", ...lines.map((line) => `  ${printable(line)}`)].join("\n");
}
