import { inGraph } from "../../base/paths.ts";

const MAX_TEXT_LENGTH = 4096;

/** Text around a path, from the outside in. Each keeps its first group. */
const WRAPPINGS = [
  /^(?:In file included from|from) +(.+)$/s,
  /^(?:#\s*(?:include|include_next|import)\s*)?[<"]([^<>"]+)[>"]/s,
  /^['`‘“](.+?)['`’”]/s,
  // `a.c:36`, `a.c:36:5: error: …` and Microsoft's `a.c(36,5)`.
  /^(.+?)(?::\d+(?:[:,\s].*)?|\(\d+(?:,\d+)?\)(?:\s*:.*)?)$/s,
];

/** The path in what was copied from a directive, a compiler's message or a shell, as the graph would write it. */
export function pastedPath(root: string, text: string): string {
  const bare = WRAPPINGS.reduce(
    (rest, wrapping) => wrapping.exec(rest)?.[1] ?? rest,
    text.slice(0, MAX_TEXT_LENGTH).trim(),
  );
  return inGraph(root, bare.replaceAll("\\", "/")).replace(/^(?:\.\.?\/)+/, "") || bare;
}
