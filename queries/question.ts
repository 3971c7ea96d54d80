// The form of an entry in the table of questions, and the two ways to ask one.
import type { Checkout } from "../base/checkout.ts";
import type { GraphView } from "../store/store.ts";

export interface QueryContext {
  readonly view: GraphView;
  readonly checkout: Checkout;
}

/** Turns what a caller gave into what a question works with. Null counts as not given. */
export interface Argument<Given, Value> {
  readonly default?: unknown;
  /** Throws a `UserError` for a bad value. */
  read(given: Given, context: QueryContext, name: string): Value | Promise<Value>;
}

type Arguments = Record<string, Argument<never, unknown>>;
type GivenTo<Of> = Of extends Argument<infer Given, unknown> ? Given : never;
type Values<Of> = {
  readonly [Name in keyof Of]: Of[Name] extends Argument<never, infer Value> ? Value : never;
};

export interface Question<Takes extends Arguments, Leading extends readonly string[], Selection, Answer> {
  /** For `--help`. */
  readonly description: string;
  readonly arguments: Takes;
  /** The arguments that the library's method takes by position, before an object with the others. */
  readonly positional: Leading;
  /** Its field in GraphQL, where that has another name. */
  readonly field?: string;
  /** Whether only the time limit bounds it, so that the server runs it in the slow lane. */
  readonly isSlow?: boolean;
  /** Finds the records of the answer. GraphQL pages them, and resolves their fields on demand. */
  select(context: QueryContext, values: Values<Takes>): Selection | Promise<Selection>;
  /** Converts them to plain data, for `--json` and the library. Without it they are returned as they are. */
  describe?(selection: Selection, context: QueryContext, values: Values<Takes>): Answer | Promise<Answer>;
}

/** Only infers the types. */
export function question<
  Takes extends Arguments,
  const Leading extends readonly string[],
  Selection,
  Answer = Selection,
>(entry: Question<Takes, Leading, Selection, Answer>): Question<Takes, Leading, Selection, Answer> {
  return entry;
}

export type AnyQuestion = Question<Arguments, readonly string[], unknown, unknown>;
export type Given<Of extends AnyQuestion> = {
  readonly [Name in keyof Of["arguments"]]?: GivenTo<Of["arguments"][Name]> | null;
};
export type SelectionOf<Of extends AnyQuestion> = Awaited<ReturnType<Of["select"]>>;
export type AnswerOf<Of extends AnyQuestion> = Awaited<ReturnType<NonNullable<Of["describe"]>>>;

async function valuesOf(
  entry: AnyQuestion,
  context: QueryContext,
  given: object,
): Promise<Values<Arguments>> {
  const values: Record<string, unknown> = {};
  for (const [name, argument] of Object.entries(entry.arguments)) {
    const value = (given as Record<string, unknown>)[name] ?? argument.default;
    values[name] = await argument.read(value as never, context, name);
  }
  return values;
}

export async function select<Of extends AnyQuestion>(
  entry: Of,
  context: QueryContext,
  given: Given<Of>,
): Promise<SelectionOf<Of>> {
  return (await entry.select(context, await valuesOf(entry, context, given))) as SelectionOf<Of>;
}

export async function ask<Of extends AnyQuestion>(
  entry: Of,
  context: QueryContext,
  given: Given<Of>,
): Promise<AnswerOf<Of>> {
  const values = await valuesOf(entry, context, given);
  const selection = await entry.select(context, values);
  return (entry.describe ? await entry.describe(selection, context, values) : selection) as AnswerOf<Of>;
}
