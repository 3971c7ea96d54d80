import { stripVTControlCharacters } from "node:util";

const CLOCK = String.raw`\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z|[-+]\d\d:?\d\d)?`;
const TIME = String.raw`(?:\d{4}-\d\d-\d\d[T ])?${CLOCK}`;
/** Time stamps of CI services, then those of `docker build` and the Open Build Service. */
const STAMP = new RegExp(
  String.raw`^(?:(?:\[${TIME}\]:?|${TIME}:?(?: \d\d[OE]\+?)?|#\d+ \d+\.\d+|\[ *\d+s\])(?: |$))+`,
);
/** Ninja and CMake progress counters, and the `+` of `sh -x`. */
const PROGRESS = /^\s*(?:\[\s*\d+(?:\/\d+|%)[^\]]*\]\s*|\++ )/;

/** Strips terminal escapes, CI time stamps and progress counters. */
export function undecorated(line: string): string {
  const plain = line.includes("\x1b") ? stripVTControlCharacters(line) : line;
  return plain.replace(STAMP, "").replace(PROGRESS, "");
}

const SUMMARY =
  /^(?:(?:HOST)?(?:CC|CXX)\s+(?:\[M\]\s+)?[^\s-]\S*|\[(?:CC|CXX)\].*|Building (?:C|CXX) object .*|Compiling (?!.*\.(?:in|pc|xml|po)$).*)$/;

/** Whether a line is what a quiet build prints in the place of a compile command. */
export function isSummary(line: string): boolean {
  return SUMMARY.test(line);
}

/** Whether a line is a compiler diagnostic, or the source that one quotes. */
export function isDiagnostic(line: string): boolean {
  return /^(?:\d*\s*\| |In file included from |\S+(?::\d+)+[:,]|\S+\(\d+(?:,\d+)?\) ?: )/.test(line);
}
