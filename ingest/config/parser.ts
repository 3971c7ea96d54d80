import { distance } from "fastest-levenshtein";
import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import type { z } from "zod";
import { badEncoding, firstUndecodableLine, withLineFeeds } from "../../base/host/text.ts";
import { type Config, configJsonSchema, configSchema } from "../../schema/config/config.ts";
import { messageOf, UserError } from "../../schema/diagnostic.ts";

type KeyPath = readonly PropertyKey[];

const MAX_MISTAKES = 20;

interface JsonSchema {
  readonly properties?: Record<string, JsonSchema>;
  readonly additionalProperties?: JsonSchema | false;
  readonly items?: JsonSchema;
}

/** Checks the text of a config file, which is YAML or JSON. Each mistake is named with its key and its line. */
export function parseConfig(saved: string, path: string): Config {
  const text = withLineFeeds(saved);
  const undecodable = firstUndecodableLine(text);
  if (undecodable !== undefined) throw new UserError(badEncoding({ path, line: undecodable }));
  const lineCounter = new LineCounter();
  const placeAt = (offset: number) => ({ path, line: Math.max(lineCounter.linePos(offset).line, 1) });
  const unreadable = (cause: string, offset: number): UserError =>
    new UserError({
      code: "bad-config",
      message: `cannot read the config: ${cause}`,
      place: placeAt(offset),
      remedy: "fix the YAML; a glob that starts with * needs quotes",
    });
  const document = shallowDocument(text, lineCounter);
  if (document === undefined) throw unreadable("it is nested too deeply", 0);
  const [syntaxError] = document.errors;
  if (syntaxError !== undefined) throw unreadable(syntaxError.message, syntaxError.pos[0]);
  let content: unknown;
  try {
    content = document.toJS();
  } catch (error) {
    // YAML parses an unquoted glob as an undefined alias.
    throw unreadable(messageOf(error), text.search(/(?<=[\s[,])\*/));
  }

  const { data, error } = configSchema.safeParse(content ?? {});
  if (data !== undefined) return data;
  const mistakes = error.issues.flatMap(mistakesIn).slice(0, MAX_MISTAKES);
  const [first, ...others] = mistakes
    .map((mistake) => ({ ...mistake, place: placeAt(offsetOf(document, mistake.keys)) }))
    .sort((left, right) => left.place.line - right.place.line);
  throw new UserError({
    code: "bad-config",
    message: first?.message ?? error.message,
    place: first?.place,
    notes: others.map(({ place, message }) => `line ${place.line}: ${message}`),
    candidates: first && keysLike(first.keys),
    remedy: "`includemap config --schema` prints every key, with what it takes",
  });
}

/** Undefined on a stack overflow, which the YAML library either reports or throws, depending on the stage. */
function shallowDocument(text: string, lineCounter: LineCounter): Document | undefined {
  try {
    const document = parseDocument(text, { lineCounter, prettyErrors: false, logLevel: "error" });
    return document.errors.some(({ code }) => code === "RESOURCE_EXHAUSTION") ? undefined : document;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function mistakesIn(issue: z.core.$ZodIssue): { keys: KeyPath; message: string }[] {
  if (issue.code !== "unrecognized_keys") {
    const cause = issue.message.replace(/^Invalid input: /, "");
    const hint =
      issue.code === "invalid_type" && issue.expected === "array" ? "; write a list as [a, b]" : "";
    return [{ keys: issue.path, message: `${nameOf(issue.path)}: ${cause}${hint}` }];
  }
  return issue.keys.map((key) => ({
    keys: [...issue.path, key],
    message: `${nameOf([...issue.path, key])}: there is no such key`,
  }));
}

function nameOf(keys: KeyPath): string {
  const steps = keys.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  return steps.join("").replace(/^\./, "") || "the config";
}

/** Suggests known keys that are spelled like the last key, if that one is unknown. */
function keysLike(keys: KeyPath): string[] {
  const known = keysAt(keys.slice(0, -1));
  const key = String(keys.at(-1));
  if (known.includes(key)) return [];
  return known.filter((name) => distance(name.toLowerCase(), key.toLowerCase()) <= 2);
}

function keysAt(keys: KeyPath): string[] {
  const schema = keys.reduce<JsonSchema | undefined>(
    (outer, key) =>
      outer?.properties?.[String(key)] ?? outer?.items ?? (outer?.additionalProperties || undefined),
    configJsonSchema(),
  );
  return Object.keys(schema?.properties ?? {});
}

/** The offset of the last key, or else of its nearest ancestor in the document. */
function offsetOf(document: Document, keys: KeyPath): number {
  if (keys.length === 0) return 0;
  const parent = document.getIn(keys.slice(0, -1), true);
  const key = keys.at(-1);
  const node = isMap(parent)
    ? parent.items.find((pair) => isScalar(pair.key) && String(pair.key.value) === key)?.key
    : isSeq(parent) && parent.items[Number(key)];
  return isNode(node) && node.range ? node.range[0] : offsetOf(document, keys.slice(0, -1));
}
