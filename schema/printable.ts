/** Control characters, those that turn the direction of text or break a line, and those that XML or YAML refuses. */
const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/gu;

const hexOf = (character: string, digits: number): string =>
  character.charCodeAt(0).toString(16).padStart(digits, "0");

/** The user's text, made unable to move the cursor, change colours or start a line. An escape becomes `\x1b`. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (found) => `\\${found <= "\xff" ? "x" : "u"}${hexOf(found, 2)}`);
}

/** The same for whole lines, which keep their tabs and ends. The escapes are JSON's, so JSON keeps its meaning. */
export function printableLines(text: string): string {
  return text.replace(UNPRINTABLE, (found, index: number) =>
    found === "\n" || found === "\t" || text.startsWith("\r\n", index) ? found : `\\u${hexOf(found, 4)}`,
  );
}
