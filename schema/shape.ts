// Tests for data from outside, from which its types follow. zod would take longer to import than most questions take.

export type Test<Value> = (value: unknown) => value is Value;
export type Tested<Of> = Of extends Test<infer Value> ? Value : never;

export const text = (value: unknown): value is string => typeof value === "string";
export const count = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0;

export function oneOf<const Value>(values: readonly Value[]): Test<Value> {
  return (value): value is Value => values.includes(value as Value);
}

export function optional<Value>(test: Test<Value>): Test<Value | undefined> {
  return (value): value is Value | undefined => value === undefined || test(value);
}

export function nullable<Value>(test: Test<Value>): Test<Value | null> {
  return (value): value is Value | null => value === null || test(value);
}

export function listOf<Value>(test: Test<Value>): Test<readonly Value[]> {
  return (value): value is Value[] => Array.isArray(value) && value.every(test);
}

type Shaped<Tests> = {
  readonly [Key in keyof Tests as undefined extends Tested<Tests[Key]> ? never : Key]: Tested<Tests[Key]>;
} & {
  readonly [Key in keyof Tests as undefined extends Tested<Tests[Key]> ? Key : never]?: Tested<Tests[Key]>;
};

/** Other keys are allowed, so that a later release can add some without a new format. */
export function shape<Tests extends Record<string, Test<unknown>>>(tests: Tests): Test<Shaped<Tests>> {
  const entries = Object.entries(tests);
  return (value): value is Shaped<Tests> =>
    typeof value === "object" &&
    value !== null &&
    entries.every(([key, test]) => test((value as Record<string, unknown>)[key]));
}
