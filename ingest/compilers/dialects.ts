import { programName } from "../../graph/commands/driver.ts";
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
