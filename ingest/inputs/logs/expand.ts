import { MARK } from "./shell.ts";

interface Scope {
  readonly folder: string;
  /** The shell variables set earlier on the same line. */
  readonly variables: ReadonlyMap<string, string>;
  readonly exists: (folder: string, path: string) => boolean;
}

const MARKED = new RegExp(`${MARK}([^${MARK}]*)${MARK}`, "g");
const WORKING_FOLDER = /^(`pwd`|\$\(pwd\)|\$PWD|\$\{PWD\})$/;
/** How Automake looks for a source in the build folder first. */
const SOURCE_TEST = /^(?:`|\$\()test -f '([^']*)' \|\| echo '([^']*)'[`)]$/;

/** Expands what can be evaluated without running anything. Other expansions keep their `MARK`s. */
export function expandWord(word: string, { folder, variables, exists }: Scope): string {
  if (!word.includes(MARK)) return word;
  return word.replace(MARKED, (marked, text: string) => {
    const [, source, otherwise = ""] = SOURCE_TEST.exec(text) ?? [];
    if (source !== undefined) return exists(folder, source) ? "" : otherwise;
    if (WORKING_FOLDER.test(text)) return folder;
    const value = variables.get(text.replace(/^\$\{?|\}$/g, ""));
    return value === undefined || /\s/.test(value) ? marked : value;
  });
}

/**
 * Drops and lists the words that still have an unexpanded part. Output names and macro values are kept as written,
 * since they do not select headers.
 */
export function withoutUnknowns(words: readonly string[]): { words: string[]; unknown: string[] } {
  const kept: string[] = [];
  const unknown: string[] = [];
  for (const word of words) {
    const previous = kept.at(-1) ?? "";
    if (!word.includes(MARK)) {
      kept.push(word);
    } else if (/^-(o|M[FTQ])$/.test(previous) || /^(-D\w+=|-Wp,-M|-M[FTQ])/.test(word)) {
      kept.push(word.replaceAll(MARK, ""));
    } else {
      if (/^-([IDU]|i[a-z]+)$/.test(previous)) kept.pop();
      unknown.push(word.replaceAll(MARK, ""));
    }
  }
  return { words: kept, unknown };
}
