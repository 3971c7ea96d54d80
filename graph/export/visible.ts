/** For formats that have no way to write a control character: it becomes the text `\x1b`. */
export function visible(text: string): string {
  return text.replace(
    /[\p{Cc}\ufffe\uffff]/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}
