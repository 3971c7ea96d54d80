// What a header's text and its includers say about how it is meant to be used.

import { extname } from "node:path";
import { getOrCreate } from "../../base/collections.ts";
import { linesOf } from "../../toolchain/source/lexer.ts";
import { isContent } from "../../toolchain/source/outline.ts";
import { isIdempotent, type Project } from "../proof/project.ts";

const FRAGMENT_SUFFIX = /^\.(inc|def|inl|ipp|tcc|tpp|txx|icc|tbl|x|xbm|xpm|c|cc|cpp|cxx|m|mm|s|lds)$/i;
const THIS = String.raw`(?:(?:this|the|it|me)\s+)?(?:(?:header|file)\s+)*`;
const REFUSAL = new RegExp(
  [
    String.raw`(?:not|n't|never)\s+(?:ever\s+)?(?:#\s*)?include\s+${THIS}directly`,
    String.raw`(?:not|n't|never)\s+directly\s+(?:#\s*)?include\s+(?:this|it)`,
    String.raw`(?:not|n't|never)\s+(?:(?:meant|intended|supposed|designed)\s+)?(?:to\s+)?be\s+(?:directly\s+#?included|#?included\s+directly)`,
    String.raw`this\s+(?:(?:header|file)\s+)+(?:should|must|can|may|is)\s+(?:only\s+(?:to\s+)?be|(?:meant\s+|intended\s+)?to\s+be)\s+#?included\s+(?:only\s+)?(?:by|from|via|through|in)\b`,
    String.raw`#\s*error\b[^\n]*(?:\bdirectly\b|\binclude\b[^\n]*\binstead\b|\bonly\b[^\n]*\bincluded?\b|\bincluded?\b[^\n]*\bonly\b|(?:not|n't) include (?:this|<)|(?:not|n't|never) be included (?:by|from|outside))`,
  ].join("|"),
  "i",
);

const NO_EDITS = new RegExp(
  [
    "@generated",
    String.raw`(?<!\b(?:they|we|that|which) )(?:do|should|must)(?: not|n't) (?:edit|modify)`,
    "(?:not|n't) be (?:edited|modified)",
    String.raw`(?:not|n't|never) (?:edit|modify) (?:this|it|by hand|manually|directly)\b`,
    String.raw`(?:edits|changes)\b.{0,60}\bbe lost`,
  ].join("|"),
  "i",
);

const TOP_BYTES = 4096;

interface Notices {
  readonly refuses: boolean;
  readonly isPrivate: boolean;
}

const notices = new WeakMap<Project, Map<string, Notices>>();

export function hasFragmentSuffix(path: string): boolean {
  return FRAGMENT_SUFFIX.test(extname(path));
}

/** Whether an `#error`, or a comment near the top, says not to include the header directly. */
export function refusesDirectUse(project: Project, path: string): boolean {
  return noticesIn(project, path).refuses;
}

/** Such a header is for its library's own use, but is still meant to compile alone. */
export function isMarkedPrivate(project: Project, path: string): boolean {
  return noticesIn(project, path).isPrivate;
}

/** Whether a comment above a header's code says that it is generated, and not to be edited. */
export function forbidsEdits(project: Project, path: string): boolean {
  const { parts, guard } = project.outline(path);
  const first = parts.find((part) => isContent(part) && part.lastLine !== guard?.definedOn);
  const lines = linesOf(project.text(path).slice(0, TOP_BYTES)).slice(0, first && first.line - 1);
  const banner = lines.join("").replace(/(?:\s|\*|\/\/)+/g, " ");
  return (/generated/i.test(banner) && NO_EDITS.test(banner)) || banner.includes("made by GNU Bison");
}

function noticesIn(project: Project, path: string): Notices {
  return getOrCreate(
    getOrCreate(notices, project, () => new Map<string, Notices>()),
    path,
    () => {
      const text = project.text(path);
      const top = text.slice(0, TOP_BYTES).replace(/\r?\n[ \t]*(?:\*(?!\/)|\/\/)/g, " ");
      const errors = (text.match(/#[ \t]*error\b(?:\\\r?\n|.)*/g) ?? []).map((line) =>
        line.replace(/\\\r?\n/g, " "),
      );
      return {
        refuses: [top, ...errors].some((part) => REFUSAL.test(part)),
        isPrivate: /IWYU pragma:\s*private/.test(top),
      };
    },
  );
}

/** Whether there is code outside the include guard. Only a compile can tell if it is safe to repeat. */
export function isPartlyGuarded(project: Project, path: string): boolean {
  const { guard, pragmaOnce, parts } = project.outline(path);
  if (guard === undefined || pragmaOnce !== undefined) return false;
  return parts.some((part) => isContent(part) && part.branches[0]?.line !== guard.branch.line);
}

/** The evidence, if any, that a header is a textual fragment. */
export function fragmentEvidence(project: Project, path: string): string | undefined {
  if (isIdempotent(project, path)) return undefined;
  const text = project.text(path);
  const calls = new Map<string, number>();
  for (const [, name = ""] of text.matchAll(/^[ \t]*([A-Z_][A-Z\d_]*)[ \t]*\(/gm)) {
    calls.set(name, (calls.get(name) ?? 0) + 1);
  }
  const { parts } = project.outline(path);
  const has = (keyword: string, name: string): boolean =>
    parts.some((part) => part.keyword === keyword && /^\w+/.exec(part.argument)?.[0] === name);
  const definesAlways = (name: string): boolean =>
    parts.some(
      ({ keyword, argument, branches }) =>
        keyword === "define" && argument.startsWith(`${name}(`) && branches.length === 0,
    );
  const incoming = project.incoming(path).filter(({ line }) => line !== null);
  const setBy = (name: string): boolean =>
    incoming.some(({ from }) =>
      new RegExp(String.raw`#\s*define\s+${name}\(`).test(project.text(project.pathOf(from))),
    );
  const callsOnly = !/^[ \t]*(typedef|struct|extern|static|class|enum|void|int)\b/m.test(text);
  const listed = [...calls].find(
    ([name, count]) =>
      (has("undef", name) && !definesAlways(name)) ||
      setBy(name) ||
      (count > 1 && callsOnly && !has("define", name)),
  );
  if (listed !== undefined) return `it is an X-macro list of ${listed[0]}`;
  const host = incoming.find(({ from, line }) => {
    const includer = project.pathOf(from);
    const part = project.outline(includer).parts.find((each) => each.line === line);
    return part?.braced && !/extern\s*"C"|_BEGIN_DECLS/.test(project.text(includer));
  });
  return host && `${project.pathOf(host.from)} includes it inside braces`;
}

/** Such as Autoconf's `config.h`: identical macros may be redefined, and nobody can add a guard. */
function isGeneratedSettings(project: Project, path: string): boolean {
  const { parts } = project.outline(path);
  const banner = linesOf(project.text(path))
    .slice(0, (parts[0]?.line ?? 1) - 1)
    .join("");
  return /generated|do not edit/i.test(banner) && parts.every(({ keyword }) => keyword !== null);
}

/** Returns a function that says why a header is unsafe to include twice, if it is. */
export function guardChecker(
  project: Project,
  headers: readonly string[],
): (path: string) => string | undefined {
  const users = new Map<string, string[]>();
  const tested = /#\s*if(?:ndef\s+|\s*!\s*defined\s*\(?\s*)(\w+)/g;
  for (const path of headers) {
    // A cheap filter: only headers that test the same macro need parsing.
    const names = new Set(Array.from(project.read(path).matchAll(tested), ([, name = ""]) => name));
    for (const name of names) getOrCreate(users, name, (): string[] => []).push(path);
  }
  return (path) => {
    if (!isIdempotent(project, path))
      return isGeneratedSettings(project, path) ? undefined : "it has no include guard";
    const name = project.outline(path).guard?.name;
    if (name === undefined) return undefined;
    // An identical copy, such as one staged by the build, is no clash.
    const others = (users.get(name) ?? []).filter(
      (other) => project.outline(other).guard?.name === name && project.text(other) !== project.text(path),
    );
    return others.length === 0
      ? undefined
      : `its guard ${name} is also used by ${others.join(", ")}, so a unit gets only the first of them`;
  };
}
