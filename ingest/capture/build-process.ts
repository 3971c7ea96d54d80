import { programName } from "../../toolchain/commands/driver.ts";
import { unwrapLaunchers } from "../../toolchain/commands/launchers.ts";

/** These only exec the next program, which is then seen with its real path and environment. */
const TRANSPARENT = /^(env|nice|time|xcrun)$/;

/** A process of a build. When one compiler starts another, as ccache does, only the outermost is recorded. */
export class BuildProcess {
  #inCompile: boolean;

  constructor(parent?: BuildProcess) {
    this.#inCompile = parent === undefined ? false : parent.#inCompile;
  }

  /** Called when the process starts a program. */
  startsCompile(words: readonly string[], isCompiler: (program: string) => boolean): boolean {
    if (this.#inCompile || TRANSPARENT.test(programName(words[0] ?? ""))) return false;
    this.#inCompile = isCompiler(unwrapLaunchers(words).arguments[0] ?? "");
    return this.#inCompile;
  }
}
