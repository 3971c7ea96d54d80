import { printable } from "../schema/printable.ts";

/** The fence is longer than any run of backticks inside. */
export function codeSpan(text: string): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const [fence, space] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  return `${fence}${space}${printable(text)}${space}${fence}`;
}
