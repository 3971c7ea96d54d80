import { posix, resolve } from "node:path";
import { quote } from "shlex";
import { byId, getOrCreate } from "../../base/collections.ts";
import { unite, unitIds } from "../../graph/unit-set.ts";
import type { Problem } from "../../schema/diagnostic.ts";
import type { UnitRecord } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import { programName } from "../../toolchain/commands/driver.ts";
import { compilerFor } from "../../toolchain/dialects/dialects.ts";
import {
  type CommandOptions,
  type Configuration,
  configurationReader,
  isAssembler,
  mapFolders,
} from "./configuration.ts";
import type { Project } from "./project.ts";

export interface UnitChoice {
  readonly configuration: Configuration;
  /** True if the unit does not reach the header. */
  readonly borrowed: boolean;
}

const NO_COMMAND: Problem = {
  code: "no-command",
  severity: "warning",
  message:
    "no unit that could compile some headers has a command for gcc, clang or a driver that takes their flags",
  remedy:
    "ingest a build that uses one; cl.exe and clang-cl commands, and graphs without commands, cannot be used",
};

const CPP_HEADER = /\.(hh|hpp|hxx|h\+\+|H|ipp|tcc|tpp)$/;

/** Picks the unit whose flags are used to compile a header. */
export class UnitChooser {
  readonly #project: Project;
  readonly #configurationOf: (unit: UnitRecord) => Configuration | undefined;
  readonly #options: CommandOptions;
  readonly #bySet = new Map<UnitSet, Configuration[]>();
  readonly #byFolder = new Map<string, UnitSet>();

  constructor(project: Project, options: CommandOptions) {
    this.#project = project;
    this.#options = options;
    this.#configurationOf = configurationReader(project, options);
  }

  /** The units that reach a header, most typical first. */
  reaching(path: string): readonly Configuration[] {
    const file = this.#project.record(path);
    return file === undefined ? [] : this.#typicalFirst(file.units);
  }

  /** Borrows a nearby unit if none reaches the header. Returns a problem if no command is usable. */
  choose(path: string): UnitChoice | Problem {
    const file = this.#project.record(path);
    const configuration = file === undefined ? this.#nearest(path) : this.reaching(path)[0];
    if (configuration !== undefined) return { configuration, borrowed: file === undefined };
    const unknownProgram = unitIds(file?.units ?? this.#unitsIn(""))
      .map((id) => byId(this.#project.snapshot.units, id).arguments[0])
      .find((program) => program !== undefined && compilerFor(program, this.#options) === undefined);
    if (unknownProgram === undefined) return NO_COMMAND;
    return {
      code: "unknown-compiler",
      severity: "warning",
      message: `the graph's commands run ${unknownProgram}, which is not a known C or C++ compiler`,
      remedy: `if you trust it and it takes gcc's flags, add --compiler-name ${quote(programName(unknownProgram))}`,
    };
  }

  /** One for each distinct set of flags with which the header is read as C or C++. */
  distinct(path: string): Configuration[] {
    const seen = new Map<string, Configuration>();
    for (const configuration of this.reaching(path).filter((each) => !isAssembler(each))) {
      const { unit, kind, options, strict } = configuration;
      const words = mapFolders(options, (folder) => resolve(unit.directory, folder));
      const key = JSON.stringify([kind, words, strict]);
      getOrCreate(seen, key, () => configuration);
    }
    return [...seen.values()];
  }

  /** A unit that reads files in the closest folder, preferably the source named like the header. */
  #nearest(path: string): Configuration | undefined {
    const fits = (each: Configuration): boolean =>
      !isAssembler(each) && (!CPP_HEADER.test(path) || each.language.includes("++"));
    const stem = posix.parse(path).name;
    for (let folder = posix.dirname(path); ; folder = posix.dirname(folder)) {
      const isTop = posix.dirname(folder) === folder;
      const near = this.#typicalFirst(this.#unitsIn(isTop ? "" : `${folder}/`));
      const fitting = near.filter(fits);
      const twin = fitting.find(
        ({ source }) => posix.dirname(source) === folder && posix.parse(source).name === stem,
      );
      const own = fitting.find(({ source }) => posix.dirname(source) === folder);
      const found = twin ?? own ?? fitting[0];
      if (found !== undefined || isTop) return found ?? near.find((each) => !isAssembler(each));
    }
  }

  #unitsIn(prefix: string): UnitSet {
    return getOrCreate(this.#byFolder, prefix, () =>
      unite(
        this.#project.snapshot.files.filter(({ path }) => path.startsWith(prefix)).map(({ units }) => units),
      ),
    );
  }

  /** Fully read, non-assembler units first, then by how common their kind is. */
  #typicalFirst(units: UnitSet): Configuration[] {
    return getOrCreate(this.#bySet, units, () => {
      const all = unitIds(units).flatMap(
        (id) => this.#configurationOf(byId(this.#project.snapshot.units, id)) ?? [],
      );
      const counts = new Map<string, number>();
      for (const { kind } of all) counts.set(kind, (counts.get(kind) ?? 0) + 1);
      const scored = all.map((each) => ({
        each,
        penalty: Number(isAssembler(each)) * 2 + Number(each.unit.status !== "ok"),
        count: counts.get(each.kind) ?? 0,
      }));
      return scored
        .sort((left, right) => left.penalty - right.penalty || right.count - left.count)
        .map(({ each }) => each);
    });
  }
}
