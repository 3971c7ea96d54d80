// The kinds of argument that questions share. The library, GraphQL and the CLI accept the same values.

import { UserError } from "../schema/diagnostic.ts";
import type { FileFilter } from "../schema/selection.ts";
import type { FileRecord } from "../schema/snapshot.ts";
import { fileNamed } from "./names/file.ts";
import { chosenUnit } from "./names/unit.ts";
import type { Argument } from "./question.ts";

/** A path, or a unique suffix of one. */
export const file: Argument<string, FileRecord> = { read: (name, context) => fileNamed(context, name) };

/** A unit's id or its name, or a suffix of its source or object path. Without it, all units count. */
export const unit: Argument<number | string | undefined, number | undefined> = {
  read: (given, { view }) =>
    chosenUnit(view, typeof given === "string" ? { unitName: given } : { unit: given }),
};

/** The most steps along includes. */
export const depth: Argument<number | undefined, number | undefined> = {
  read(given, _, name) {
    requireWithin(name, given, 1);
    return given;
  },
};

export const filter: Argument<FileFilter | undefined, FileFilter> = { read: (given) => given ?? {} };

/** The most items of a list. With 0 there is no limit. */
export function limit(usual = 0): Argument<number | undefined, number> {
  return { default: usual, read: (given = usual) => (given > 0 ? given : Infinity) };
}

export function required<Value>(): Argument<Value, Value> {
  return { read: (given) => given };
}

export function optional<Value>(): Argument<Value | undefined, Value | undefined> {
  return required();
}

export function withDefault<Value>(usual: Value): Argument<Value | undefined, Value> {
  return { default: usual, read: (given = usual) => given };
}

export function requireWithin(
  name: string,
  value: number | null | undefined,
  least: number,
  most = Infinity,
): void {
  if (value == null || (value >= least && value <= most)) return;
  throw new UserError({
    code: "bad-argument",
    message: `${name} is ${value}`,
    remedy: `give a number ${most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`}`,
  });
}

/** For a question that leaves system headers out unless its filter or `withSystem` asks for them. */
export const projectFilter = { filter, withSystem: withDefault(false) };

export function projectFilterOf(values: {
  readonly filter: FileFilter;
  readonly withSystem: boolean;
}): FileFilter {
  return { ...values.filter, system: values.filter.system ?? (values.withSystem ? null : false) };
}
