import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { isInside } from "../../../base/host/paths.ts";
import { toBytes } from "../../../base/host/raw-text.ts";
import { makeTemporaryFolder } from "../../../base/host/temporary.ts";

/** The search folder is nested this deep in the temporary one, so that `../../gen/a.h` stays inside. */
const NESTING = 24;

/** Empty files in a temporary folder, which let gcc continue past missing headers. */
export class StubHeaders {
  /** A real path. */
  readonly root = makeTemporaryFolder();
  /** For `-idirafter`. */
  readonly folder = join(this.root, ...Array<string>(NESTING).fill("_"));

  /** Returns whether a new stub was created. */
  add(name: string): boolean {
    const steps = name.split("/");
    const paths = steps.map((_, index) => join(this.folder, ...steps.slice(0, index + 1)));
    if (isAbsolute(name) || !paths.every((path) => isInside(this.root, path))) return false;
    try {
      // Each path component must exist, even one followed by `..`.
      for (const folder of [this.folder, ...paths.slice(0, -1)])
        mkdirSync(toBytes(folder), { recursive: true });
      writeFileSync(toBytes(join(this.folder, name)), "", { flag: "wx" });
      return true;
    } catch {
      return false;
    }
  }

  remove(): void {
    rmSync(this.root, { recursive: true, force: true });
  }
}

/** The prerequisites of the make rule that `-M -MT x` prints. */
export function prerequisitesIn(rule: string): string[] {
  const words = rule.replace(/\\\r?\n/g, " ").match(/(?:\\[ \t]|\S)+/g) ?? [];
  return words.slice(1).map((word) => word.replace(/\\([ \t#])|\$(\$)/g, "$1$2"));
}
