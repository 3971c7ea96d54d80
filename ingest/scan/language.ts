/** The lexical rules of a compiler profile. */
export interface Lexing {
  readonly assembly: boolean;
  readonly rawStrings: boolean;
  readonly digitSeparators: boolean;
  readonly lineComments: boolean;
  readonly digraphs: boolean;
  readonly trigraphs: boolean;
  readonly elifdef: boolean;
}

/** A compiler profile's rules for evaluating conditions. */
export interface Language {
  readonly compiler: "gcc" | "clang";
  readonly major: number;
  readonly lexing: Lexing;
  /** C++, in which `and`, `not` and the like are operators. */
  readonly namedOperators: boolean;
  readonly trueIsOne: boolean;
  readonly vaOpt: boolean;
  readonly unsignedChar: boolean;
  readonly unsignedWideChar: boolean;
}
