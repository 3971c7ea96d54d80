import type { Question } from "../api/use-query.ts";

/** GraphiQL takes only a query from its address, so the variables go into it as defaults. */
export function graphiqlLink({ query, variables }: Question): string {
  const values = new Map(Object.entries(variables ?? {}));
  const whole = query.replace(/\$(\w+): ([\w[\]!]+)/g, (declaration, name: string, type: string) => {
    const value = values.get(name);
    const isEnum = typeof value === "string" && !type.startsWith("String");
    return value == null ? declaration : `${declaration} = ${isEnum ? value : literal(value)}`;
  });
  return `graphql?${new URLSearchParams({ query: whole })}`;
}

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value ?? null);
  return `{${Object.entries(value)
    .map(([key, inner]) => `${key}: ${literal(inner)}`)
    .join(", ")}}`;
}
