import { programName } from "./driver.ts";

const SOURCE = /\.(c|cc|cp|cpp|cxx|c\+\+|m|mm|cu)$/i;

export const HEADER_SUFFIX = /\.(h|hh|hp|hpp|hxx|h\+\+)$/i;

export interface SuffixOptions {
  /** Extra source suffixes, like `.pc`. */
  readonly sourceSuffixes?: readonly string[];
}

export function hasSourceSuffix(path: string, options: SuffixOptions): boolean {
  return SOURCE.test(path) || hasExtraSuffix(path, options);
}

function hasExtraSuffix(path: string, { sourceSuffixes = [] }: SuffixOptions): boolean {
  return sourceSuffixes.some((suffix) => path.endsWith(suffix.startsWith(".") ? suffix : `.${suffix}`));
}

/** Adds a language flag for each source with an extra suffix, which the compiler would otherwise treat as an object. */
export function withLanguageFlags(
  words: string[],
  { compiler, dialect }: { compiler: string; dialect: string },
  options: SuffixOptions,
): string[] {
  if (!options.sourceSuffixes?.length) return words;
  if (dialect === "gnu" && words.some((word) => word.startsWith("-x"))) return words;
  const language = /\+\+|pc$|px$|xx$/.test(programName(compiler)) ? "c++" : "c";
  return words.flatMap((word, index) => {
    const isValue = /^(-o|-M[FTQ]|-include|-imacros|[-/](FI|T[cp]))$/.test(words[index - 1] ?? "");
    if (isValue || /^-|^\/(F[a-zI]|T[cp])/.test(word) || !hasExtraSuffix(word, options)) return word;
    if (dialect === "msvc") return `${words.some((flag) => /^[-/]TC$/.test(flag)) ? "/Tc" : "/Tp"}${word}`;
    return ["-x", language, word, "-x", "none"];
  });
}
