import { createRequire } from "node:module";
import { join } from "node:path";

/** The path of a file in the package's `dist/`, whether this module runs from there, from the bundle or from its source. */
export function builtPath(name: string): string {
  return join(createRequire(import.meta.url).resolve("includemap/package.json"), "../dist", name);
}
