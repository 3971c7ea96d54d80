/** A content security policy that allows nothing but what is given. */
export function policyAllowing(...directives: readonly string[]): string {
  return [
    "default-src 'none'",
    ...directives,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** On every response. A page replaces the policy by its own. */
export const SAFE_HEADERS = new Map([
  ["content-security-policy", policyAllowing()],
  ["cross-origin-resource-policy", "same-origin"],
  ["referrer-policy", "same-origin"],
  ["x-content-type-options", "nosniff"],
]);
