import { programName } from "../commands/driver.ts";
import type { Dialect } from "./dialect.ts";
import { gnu } from "./gnu/dialect.ts";
import { msvc } from "./msvc/dialect.ts";
import { preprocessed } from "./preprocessed/dialect.ts";

export const DIALECTS: readonly Dialect[] = [gnu, msvc, preprocessed];

/** For a program of unknown name that the user has called a compiler. */
export const FALLBACK_DIALECT: Dialect = gnu;

export function dialectFor(program: string): Dialect | undefined {
  const name = programName(program);
  return DIALECTS.find((dialect) => dialect.recognises(name));
}

export interface CompilerOptions {
  /** Compilers, by path or by name, and what to run in their place. The first that matches counts. */
  readonly compilers?: readonly { readonly from: string; readonly to: string }[];
  /** Further programs that are compilers and take gcc's flags. */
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
