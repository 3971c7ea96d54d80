import fc from "fast-check";

/** Samples with a few edits: a piece of their grammar put in, or a span or a line dropped, repeated or moved. */
export function mutationsOf(samples, pieces, mostEdits = 6) {
  const edit = fc.record({
    kind: fc.constantFrom("insert", "insert", "replace", "drop", "repeat", "move"),
    byLine: fc.boolean(),
    at: fc.noBias(fc.nat()),
    to: fc.noBias(fc.nat()),
    length: fc.integer({ min: 1, max: 4 }),
    piece: fc.noBias(fc.constantFrom(...pieces)),
  });
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: mostEdits }))
    .map(([sample, edits]) => edits.reduce(edited, sample));
}

function edited(text, { kind, byLine, at, to, length, piece }) {
  const parts = text.match(byLine ? /[^\n]*\n|[^\n]+/g : /\w+|./gs) ?? [];
  const start = at % (parts.length + 1);
  const span = parts.slice(start, start + length);
  if (kind === "insert" || kind === "replace") parts.splice(start, Number(kind === "replace"), piece);
  if (kind === "drop" || kind === "move") parts.splice(start, length);
  if (kind === "repeat" || kind === "move") parts.splice(to % (parts.length + 1), 0, ...span);
  return parts.join("");
}

/** `RUNS=n` makes a campaign n times as long. */
export const runs = (count) => ({ numRuns: count * Number(process.env.RUNS ?? 1) });
