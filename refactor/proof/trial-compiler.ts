import { mkdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { getOrCreate } from "../../base/collections.ts";
import { inFolder, isInside } from "../../base/host/paths.ts";
import { toBytes, toDisplay } from "../../base/host/raw-text.ts";
import { makeTemporaryFolder } from "../../base/host/temporary.ts";
import { hasUnit } from "../../graph/unit-set.ts";
import type { CompileError } from "../../schema/check.ts";
import type { Problem } from "../../schema/diagnostic.ts";
import { failureOf } from "../../toolchain/dialects/failures.ts";
import { missingNameIn, parseMessages } from "../../toolchain/dialects/gnu/messages.ts";
import type { Runner } from "../../toolchain/process/invocation.ts";
import type { SourceFile } from "../../toolchain/source/file-index.ts";
import { trialArguments } from "./arguments.ts";
import { type CompileCache, type Compiled, digest } from "./cache.ts";
import { type Configuration, isAssembler } from "./configuration.ts";
import { Lookups } from "./lookups.ts";
import { Overlay } from "./overlay.ts";
import type { Project } from "./project.ts";
import { searchListOf, type Toolchain, type Toolchains } from "./toolchains.ts";

interface TrialContext {
  readonly project: Project;
  readonly toolchains: Toolchains;
  readonly cache: CompileCache;
  readonly run: Runner;
  readonly timeoutSeconds: number;
}

/** Warnings that a missing include causes. gcc has no flag for some, so they are picked from the output. */
const MISSING_INCLUDE_WARNING =
  /: warning: (?=.*(?:declared inside parameter list|will not be visible outside|is not defined, evaluates to|parameter names \(without types\)))/g;
const AS_WARNING = "(warning) ";

/** Compiles against the project with the overlay's patches. Writes only to a temporary folder. */
export class TrialCompiler {
  readonly overlay: Overlay;
  /** How many compiles ran, and how many the cache answered. */
  readonly counts = { compiles: 0, cachedCompiles: 0 };
  readonly #context: TrialContext;
  readonly #scratch = makeTemporaryFolder();
  readonly #startedAt = Date.now();
  readonly #files = new Map<string, SourceFile>();
  readonly #lookups = new Map<string, Lookups>();
  readonly #dependencies = new Map<Configuration, { lookups: Lookups; forced: readonly string[] }>();
  readonly #patchedDigests = new Map<string, string>();
  readonly #forced = new Map<Configuration, string[]>();
  #started = 0;

  constructor(context: TrialContext) {
    this.#context = context;
    this.overlay = new Overlay(join(this.#scratch, "view"));
    mkdirSync(join(this.#scratch, "sources"));
  }

  close(): void {
    rmSync(this.#scratch, { recursive: true, force: true });
  }

  /** Compiles `lines` with a unit's flags or, if there are none, the unit itself. */
  async compile(configuration: Configuration, lines?: readonly string[]): Promise<Compiled> {
    const { toolchains, cache } = this.#context;
    const toolchain = await toolchains.of(configuration);
    if ("code" in toolchain) return notRun(toolchain);
    const { unit, source, strict } = configuration;
    const words = trialArguments(configuration, toolchain, { ownSource: lines === undefined });
    const key = digest(JSON.stringify([toolchain, unit.directory, unit.environment, words, strict, lines]));
    const { lookups, forced } = this.#dependenciesOf(configuration, toolchain);
    const own = lines === undefined ? [source] : [];
    const digestOf = (opened: readonly string[]): string =>
      digest(
        [...forced, ...own, ...opened].map((path) => this.#digestOf(path) + lookups.digestOf(path)).join(),
      );
    const known = cache.get(key, digestOf);
    this.counts[known === undefined ? "compiles" : "cachedCompiles"]++;
    if (known !== undefined) return known;
    for (;;) {
      if (!this.overlay.isEmpty) this.#openPaths(configuration, [...this.forcedFiles(configuration), ...own]);
      const { version } = this.overlay;
      const { cacheable, ...compiled } = await this.#runOnce(configuration, toolchain, lines);
      // The overlay changed meanwhile. A pass is still valid, but a failure may be due to a briefly missing file.
      if (this.overlay.version !== version && compiled.errors.length > 0) continue;
      // A file that changed during the run may not be what the compiler read.
      const isUnchanged = (path: string): boolean => this.#fileAt(path).facts.changedAt <= this.#startedAt;
      if (cacheable && [...forced, ...own, ...compiled.opened].every(isUnchanged))
        cache.set(key, compiled, digestOf(compiled.opened));
      return compiled;
    }
  }

  async #runOnce(
    configuration: Configuration,
    toolchain: Toolchain,
    lines: readonly string[] | undefined,
  ): Promise<Compiled & { cacheable: boolean }> {
    const { run, timeoutSeconds } = this.#context;
    const { unit, program } = configuration;
    const inOverlay = (path: string): string =>
      this.overlay.isEmpty || !isAbsolute(path) ? path : this.overlay.inside(path);
    const file = join(this.#scratch, "sources", String(this.#started++));
    const text = lines?.map((line) => line.replace(/(?<=^#include ").*(?="$)/, inOverlay)).join("\n");
    if (text !== undefined) writeFileSync(file, toBytes(`${text}\n`));
    const words = trialArguments(configuration, toolchain, { ownSource: text === undefined, inOverlay });
    const ends = [...(isAssembler(configuration) ? ["-o", file] : []), ...(text === undefined ? [] : [file])];
    const directory = inOverlay(realpathSync.native(unit.directory));
    const deadline = performance.now() + timeoutSeconds * 1000;
    const outcome = await run({ ...unit, directory, arguments: [...words, ...ends] }, { deadline });
    rmSync(file, { force: true });
    if (outcome.type !== "exited") return { ...notRun(failureOf(outcome, program)), cacheable: false };

    const marked = outcome.stderr
      .toString("latin1")
      .replace(MISSING_INCLUDE_WARNING, `: error: ${configuration.strict ? "" : AS_WARNING}`);
    const messages = parseMessages(Buffer.from(marked, "latin1"), toolchain.family);
    const names = [...messages.opened].map((name) => inFolder(directory, name));
    const escaped = names.find((name) => this.#bypassesOverlay(name));
    if (escaped !== undefined) {
      for (const name of names) this.overlay.openPathTo(dirname(this.overlay.outside(name)));
      return {
        ...failed(`cannot test a patch to ${this.#pathOf(escaped)}, which is included by a fixed path`),
        cacheable: false,
      };
    }
    const all = messages.errors.map(({ file: name, line, text: message }): CompileError => {
      const path = name === undefined || name === file ? null : this.#pathOf(inFolder(directory, name));
      const plain = toDisplay(this.overlay.outside(message)).replace(/ \[-[Wf][^\]]*\]$/, "");
      return { path, line: path === null ? null : (line ?? null), message: plain };
    });
    const isWarning = ({ message }: CompileError): boolean => message.startsWith(AS_WARNING);
    const errors = all.filter((error) => !isWarning(error) && !error.message.startsWith("too many errors"));
    const isSilent = outcome.code !== 0 && errors.length === 0;
    return {
      errors: isSilent
        ? failed(`${program} failed: ${this.overlay.outside(messages.lastLine)}`).errors
        : errors,
      warnings: all
        .filter(isWarning)
        .map((each) => ({ ...each, message: each.message.slice(AS_WARNING.length) })),
      opened: [...new Set(names.flatMap((name) => this.#pathOf(name) ?? []))],
      // A header that is missing now may be there next time, with no other file changed.
      cacheable: !isSilent && messages.errors.every((error) => missingNameIn(error) === undefined),
    };
  }

  /** Whether opening this name bypassed the overlay and read the unpatched file. */
  #bypassesOverlay(name: string): boolean {
    const real = this.#context.project.files.find("/", this.overlay.outside(name))?.path;
    if (real === undefined || this.overlay.textOf(real) === undefined) return false;
    return !isInside(this.overlay.folder, realpathSync.native(toBytes(name)));
  }

  #openPaths({ unit }: Configuration, unlisted: readonly string[]): void {
    const folders = new Set(unlisted.map((path) => dirname(this.#context.project.absolute(path))));
    for (const folder of [unit.directory, ...folders]) this.overlay.openPathTo(folder);
  }

  #pathOf(name: string): string | null {
    const { project } = this.#context;
    const file = project.files.find("/", this.overlay.outside(name));
    return file === null ? null : project.relative(file.path);
  }

  /** `-H` lists neither the forced includes nor what is below them, so these come from the graph. */
  forcedFiles(configuration: Configuration): string[] {
    const { project } = this.#context;
    const { unit, source } = configuration;
    return getOrCreate(this.#forced, configuration, () => {
      const forced = project
        .outgoing(source)
        .filter(({ kind, units }) => kind === "forced" && hasUnit(units, unit.id));
      return project.below(
        forced.map(({ to }) => project.pathOf(to)),
        unit,
      );
    });
  }

  /** Follows forced includes under any `#if`, since they may have changed since the ingest. */
  #dependenciesOf(
    configuration: Configuration,
    toolchain: Toolchain,
  ): { lookups: Lookups; forced: readonly string[] } {
    const { project } = this.#context;
    return getOrCreate(this.#dependencies, configuration, () => {
      const { unit, whole } = configuration;
      const folders = searchListOf(configuration, toolchain).map(({ path }) =>
        inFolder(unit.directory, path),
      );
      // A forced include is first looked for in the working folder.
      if (whole.forced.some(({ name }) => !isAbsolute(name))) folders.unshift(unit.directory);
      const lookups = getOrCreate(this.#lookups, folders.join("\0"), () => new Lookups(project, folders));
      return { lookups, forced: lookups.below(this.forcedFiles(configuration)) };
    });
  }

  #fileAt(path: string): SourceFile {
    const { project } = this.#context;
    return getOrCreate(this.#files, path, () => project.files.at(project.absolute(path)));
  }

  #digestOf(path: string): string {
    const file = this.#fileAt(path);
    const patched = this.overlay.textOf(file.path);
    return patched === undefined
      ? file.facts.digest
      : getOrCreate(this.#patchedDigests, patched, () => digest(patched));
  }
}

function notRun(failure: Problem): Compiled {
  return { ...failed(failure.message), failure };
}

function failed(message: string): Compiled {
  return { errors: [{ path: null, line: null, message }], warnings: [], opened: [] };
}

export function passes({ errors }: Compiled): boolean {
  return errors.length === 0;
}
