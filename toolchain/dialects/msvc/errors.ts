import type { CompilerError } from "../gnu/messages.ts";

/** Messages are localized, but their codes are not: C1xxx is fatal, and C1083 is a file that cannot be opened. */
const ERROR = /^(.+?)\((\d+)(?:,\d+)?\) ?: ([^:]{0,80}(?:error|C\d{4})[^:]{0,80}): (.*)/;

export function errorIn(text: string): CompilerError[] {
  const [, file, line, kind = "", message] = ERROR.exec(text) ?? [];
  if (message === undefined || /C[45]\d{3}/.test(kind)) return [];
  const missing = kind.includes("C1083") ? /["'„“«]\s?(.{1,4096}?)\s?["'“”»]/.exec(message)?.[1] : undefined;
  const fatal = /fatal|C1\d{3}/.test(kind);
  return [{ file, line: Number(line), fatal, text: missing ? `'${missing}' file not found` : message }];
}
