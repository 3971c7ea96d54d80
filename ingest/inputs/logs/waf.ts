// `waf -v` prints each command as a Python list of strings.

const START = /^runner (?:system command -> )?\[/;
const ESCAPE = /\\(?:(x[\da-f]{2}|u[\da-f]{4}|U00(?:0[\da-f]|10)[\da-f]{4})|(.))/gs;
const NAMED_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

export function isWafCommand(line: string): boolean {
  return START.test(line);
}

/** Undefined if the list is truncated or malformed. */
export function wafWords(line: string): string[] | undefined {
  const words: string[] = [];
  let at = line.indexOf("[") + 1;
  for (;;) {
    if (line[at] === "u") at++;
    const end = endOfString(line, at);
    if (end === undefined) return undefined;
    words.push(unescaped(line.slice(at + 1, end)));
    if (line[end + 1] === "]") return words;
    if (!line.startsWith(", ", end + 1)) return undefined;
    at = end + ", ".length + 1;
  }
}

function endOfString(line: string, start: number): number | undefined {
  const quote = line[start];
  if (quote !== "'" && quote !== '"') return undefined;
  for (let at = start + 1; at < line.length; at += line[at] === "\\" ? 2 : 1) {
    if (line[at] === quote) return at;
  }
  return undefined;
}

function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, code?: string, sign = "") =>
    code === undefined
      ? (NAMED_ESCAPES[sign] ?? sign)
      : String.fromCodePoint(Number.parseInt(code.slice(1), 16)),
  );
}
