import { byId, getOrCreate, idIn } from "../../base/collections.ts";
import { type Token, tokenize } from "./tokens.ts";
import { Unsupported } from "./unsupported.ts";

export interface Macro {
  /** Undefined for an object-like macro. The variadic parameter is last. */
  readonly parameters: readonly string[] | undefined;
  readonly variadic: boolean;
  readonly body: readonly Token[];
}

const MAX_PARAMETERS = 1024;

export type DefinitionId = number;
export const UNDEFINED: DefinitionId = 0;
/** A macro that the compiler computes, such as `__LINE__` or `__has_builtin`. */
export const BUILT_IN: DefinitionId = 1;

/** Every macro definition of a run. Few are ever expanded, so each is stored as text and tokenized on first use. */
export class Definitions {
  readonly names = new Names();
  readonly #texts: string[] = ["", ""];
  readonly #parsed = new Map<DefinitionId, Macro>();
  readonly #shared = new Map<string, DefinitionId>();

  add(text: string): DefinitionId {
    return this.#texts.push(text) - 1;
  }

  /** Interns the text, so that a memoized condition is valid for other units with the same `-D`. */
  share(text: string): DefinitionId {
    return getOrCreate(this.#shared, text, () => this.add(text));
  }

  macro(id: DefinitionId): Macro {
    return getOrCreate(this.#parsed, id, () => parseMacro(byId(this.#texts, id).replaceAll("\\\n", "")));
  }
}

function parseMacro(text: string): Macro {
  const tokens = tokenize(text);
  if (!text.startsWith("(")) return { parameters: undefined, variadic: false, body: tokens };
  const close = tokens.findIndex(({ text }) => text === ")");
  if (close > 2 * MAX_PARAMETERS) throw new Unsupported("a macro with over a thousand parameters");
  const list = tokens
    .slice(1, close)
    .map((part) => part.text)
    .join(" ");
  if (close === -1 || !/^((\w+ , )*(\w+|(\w+ )?\.\.\.))?$/.test(list) || /\b\d/.test(list))
    throw new Unsupported("a malformed macro");
  const parameters =
    list === "" ? [] : list.split(" , ").map((name) => name.replace(/ ?\.\.\./, "") || "__VA_ARGS__");
  if (new Set(parameters).size < parameters.length) throw new Unsupported("a malformed macro");
  return { parameters, variadic: list.endsWith("..."), body: tokens.slice(close + 1) };
}

/** The macros of the unit that is being scanned: for each name's id, its definition. */
export class MacroTable {
  /** Read and written directly by the scanner's inner loop. Replaced when it grows. */
  slots = new Int32Array(1 << 12);
  readonly definitions: Definitions;

  constructor(definitions: Definitions) {
    this.definitions = definitions;
  }

  /** Makes room for the names that have been seen since the last call. */
  grow(): void {
    const needed = this.definitions.names.count;
    if (needed <= this.slots.length) return;
    const larger = new Int32Array(needed * 2);
    larger.set(this.slots);
    this.slots = larger;
  }

  get(name: number): DefinitionId {
    return this.slots[name] ?? UNDEFINED;
  }

  set(name: number, definition: DefinitionId): void {
    this.grow();
    this.slots[name] = definition;
  }
}

/** Interns strings as consecutive integers, for use as array indexes. */
export class Names {
  readonly #ids = new Map<string, number>();

  get count(): number {
    return this.#ids.size;
  }

  idOf(name: string): number {
    return idIn(this.#ids, name);
  }
}
