import { existsSync } from "node:fs";
import { devNull } from "node:os";
import { resolve } from "node:path";
import { getOrCreate } from "../../base/collections.ts";
import type { Problem } from "../../schema/diagnostic.ts";
import { failureOf, SEE_COMMAND } from "../../toolchain/dialects/failures.ts";
import { gnu } from "../../toolchain/dialects/gnu/dialect.ts";
import { type Messages, parseMessages, type SearchFolder } from "../../toolchain/dialects/gnu/messages.ts";
import { wordsOf } from "../../toolchain/dialects/gnu/options.ts";
import { type Compiler, compilerProber, type Prober } from "../../toolchain/dialects/gnu/probe.ts";
import { hasBarrier, SearchPath } from "../../toolchain/dialects/gnu/search-path.ts";
import type { Runner } from "../../toolchain/process/invocation.ts";
import { type Configuration, includeFolderOf, isMacroOption, mapFolders } from "./configuration.ts";
import type { Project } from "./project.ts";

/** A compiler as one kind of unit runs it. */
export interface Toolchain extends Compiler, Pick<Messages, "searchList" | "angledStart"> {
  /** Its version banner. */
  readonly identity: string;
}

/** Flags other than `-I` that affect the search path. */
const SEARCH_PATH_FLAG =
  /^-(i|-?sysroot|nostd|stdlib|-?target|-?gcc-|-?specs|-config|resource-dir|arch|m(32|64|x32)|[BFX]|I-)/;

/** The toolchain's own list with the unit's `-I` folders in it. */
export function searchListOf(
  { unit, options }: Configuration,
  { searchList, angledStart }: Toolchain,
): SearchFolder[] {
  // A compiler ignores an `-I` that names one of its system folders.
  const system = new Set(searchList.slice(angledStart).map(({ path }) => resolve(unit.directory, path)));
  const own = options
    .flatMap((option) => includeFolderOf(option) ?? [])
    .filter((path) => !system.has(resolve(unit.directory, path)))
    .map((path) => ({ path, kind: "folder" as const }));
  return searchList.toSpliced(angledStart, 0, ...own);
}

/** Asks each compiler for its search list once, and not once for each unit. */
export class Toolchains {
  readonly #project: Project;
  readonly #run: Runner;
  readonly #probe: Prober;
  readonly #timeout: number;
  readonly #byCommand = new Map<string, Promise<Toolchain | Problem>>();
  readonly #byConfiguration = new Map<Configuration, Promise<Toolchain | Problem>>();
  readonly #searches = new Map<Configuration, Promise<SearchPath | undefined>>();

  constructor(project: Project, run: Runner, timeoutSeconds: number) {
    this.#project = project;
    this.#run = run;
    this.#probe = compilerProber(run);
    this.#timeout = timeoutSeconds * 1000;
  }

  of(configuration: Configuration): Promise<Toolchain | Problem> {
    return getOrCreate(this.#byConfiguration, configuration, () => {
      const { unit, program, language, options } = configuration;
      const searching = options.filter(
        (option) => SEARCH_PATH_FLAG.test(option.flag) && !isMacroOption(option),
      );
      const flags = mapFolders(searching, (folder) => resolve(unit.directory, folder));
      const words = [program, ...flags, "-E", "-v", "-x", language, devNull];
      const key = JSON.stringify([words, unit.environment, unit.directory]);
      return getOrCreate(this.#byCommand, key, () => this.#ask(configuration, words));
    });
  }

  /** How the unit finds headers; undefined if its compiler does not run. */
  searchPath(configuration: Configuration): Promise<SearchPath | undefined> {
    return getOrCreate(this.#searches, configuration, async () => {
      const toolchain = await this.of(configuration);
      if ("code" in toolchain) return undefined;
      const { unit, options } = configuration;
      const { angledStart, family } = toolchain;
      return new SearchPath(
        { searchList: searchListOf(configuration, toolchain), angledStart },
        {
          files: this.#project.files,
          directory: unit.directory,
          family,
          searchesOwnFolder: !hasBarrier(wordsOf(options)),
        },
      );
    });
  }

  async #ask(
    { unit, program, source }: Configuration,
    words: readonly string[],
  ): Promise<Toolchain | Problem> {
    const deadline = performance.now() + this.#timeout;
    if (!existsSync(unit.directory)) {
      const message = `the working folder ${unit.directory} does not exist`;
      return {
        code: "directory-not-found",
        severity: "error",
        message,
        remedy: "ingest again on this machine",
      };
    }
    const compiler = await this.#probe({ ...unit, source, dialect: gnu.name, problems: [] }, deadline);
    if ("code" in compiler) return compiler;
    const outcome = await this.#run({ ...unit, arguments: words }, { deadline });
    if (outcome.type !== "exited") return failureOf(outcome, program);
    const { searchList, angledStart, errors, lastLine } = parseMessages(outcome.stderr, compiler.family);
    if (outcome.code !== 0) {
      const message = `${program} failed: ${errors[0]?.text ?? lastLine}`;
      return { code: "compiler-failed", severity: "error", message, remedy: SEE_COMMAND };
    }
    const identity =
      outcome.stderr
        .toString()
        .match(/^.*\bversion\b.*$/gm)
        ?.join("\n") ?? "";
    return { ...compiler, searchList, angledStart, identity };
  }
}
