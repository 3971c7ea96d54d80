import { inspect } from "node:util";
import { printable } from "../schema/printable.ts";

/** Writes to the server's terminal. */
export type Log = (text: string) => void;

/** The entry for a failure of ours. It may quote a request, so none of its lines can pass for another entry. */
export function failureText(error: unknown): string {
  const lines = inspect(error, { depth: 1 }).split("\n");
  return ["a request failed:", ...lines.map((line) => `  ${printable(line)}`)].join("\n");
}
