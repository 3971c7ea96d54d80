import { UserError } from "../schema/diagnostic.ts";

/** Throws unless an argument is absent or within its bounds. */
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
