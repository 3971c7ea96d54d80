import { programName } from "../commands/driver.ts";
import type { Dialect } from "./dialect.ts";
import { gnu } from "./gnu/dialect.ts";
import { msvc } from "./msvc/dialect.ts";
import { preprocessed } from "./preprocessed/dialect.ts";

export const DIALECTS: readonly Dialect[] = [gnu, msvc, preprocessed];

/** For an unknown program that the user has declared a compiler. */
const FALLBACK_DIALECT: Dialect = gnu;

export function dialectFor(program: string): Dialect | undefined {
  const name = programName(program);
  return DIALECTS.find((dialect) => dialect.recognises(name));
}

export interface CompilerOptions {
  /** Compilers, by path or by name, and their replacements. The first match wins. */
  readonly compilers?: readonly { readonly from: string; readonly to: string }[];
  /** Extra compiler names. These programs take gcc's flags. */
  readonly compilerNames?: readonly string[];
}

/** The compiler to run for a recorded program, and its dialect, if it is a compiler. */
export function compilerFor(
  program: string,
  { compilers = [], compilerNames = [] }: CompilerOptions,
): { replacement: string | undefined; dialect: Dialect } | undefined {
  const replacement = compilers.find(({ from }) => namesProgram(from, program))?.to;
  const declared = replacement !== undefined || compilerNames.some((name) => namesProgram(name, program));
  const dialect =
    dialectFor(replacement ?? program) ?? (declared ? (dialectFor(program) ?? FALLBACK_DIALECT) : undefined);
  return dialect && { replacement, dialect };
}

function namesProgram(name: string, program: string): boolean {
  return name === program || (!/[\\/]/.test(name) && programName(name) === programName(program));
}
