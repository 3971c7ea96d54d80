// Tests for data from outside, from which its types follow. zod would take longer to import than most questions take.

/** On failure, it puts the keys that lead to the bad value into `keys`. */
export type Test<Value> = (value: unknown, keys?: string[]) => value is Value;
export type Tested<Of> = Of extends Test<infer Value> ? Value : never;

export const text = (value: unknown): value is string => typeof value === "string";
export const count = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0;

export function oneOf<const Value>(values: readonly Value[]): Test<Value> {
  return (value): value is Value => values.includes(value as Value);
}

export function optional<Value>(test: Test<Value>): Test<Value | undefined> {
  return (value, keys): value is Value | undefined => value === undefined || test(value, keys);
}

export function nullable<Value>(test: Test<Value>): Test<Value | null> {
  return (value): value is Value | null => value === null || test(value);
}

export function listOf<Value>(test: Test<Value>): Test<readonly Value[]> {
  return (value, keys): value is Value[] => Array.isArray(value) && value.every((item) => test(item, keys));
}

type Shaped<Tests> = {
  readonly [Key in keyof Tests as undefined extends Tested<Tests[Key]> ? never : Key]: Tested<Tests[Key]>;
} & {
  readonly [Key in keyof Tests as undefined extends Tested<Tests[Key]> ? Key : never]?: Tested<Tests[Key]>;
};

/** Other keys are allowed, so that a later release can add some without a new format. */
export function shape<Tests extends Record<string, Test<unknown>>>(tests: Tests): Test<Shaped<Tests>> {
  const entries = Object.entries(tests);
  return (value, keys): value is Shaped<Tests> => {
    if (typeof value !== "object" || value === null) return false;
    const bad = entries.find(([key, test]) => !test((value as Record<string, unknown>)[key], keys));
    if (bad !== undefined) keys?.unshift(bad[0]);
    return bad === undefined;
  };
}
