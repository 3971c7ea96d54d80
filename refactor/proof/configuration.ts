import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { getOrCreate } from "../../base/collections.ts";
import { globMatcher } from "../../base/glob.ts";
import { inFolder } from "../../base/host/paths.ts";
import type { CheckConfig } from "../../schema/config/check.ts";
import type { UnitRecord } from "../../schema/snapshot.ts";
import { languageOfCommand } from "../../toolchain/commands/driver.ts";
import { withSearchFlags } from "../../toolchain/commands/search-flags.ts";
import { compilerFor } from "../../toolchain/dialects/dialects.ts";
import { type CleanFlags, cleanFlags, type ForcedInclude } from "../../toolchain/dialects/gnu/clean-flags.ts";
import { gnu } from "../../toolchain/dialects/gnu/dialect.ts";
import { type Option, parseOptions, valueOfOption } from "../../toolchain/dialects/gnu/options.ts";
import { precompiledNameOf, precompiledReplacer } from "../../toolchain/dialects/gnu/precompiled.ts";
import type { Project } from "./project.ts";

/** A unit's command, parsed so that it can compile another file. */
export interface Configuration {
  readonly unit: UnitRecord;
  readonly source: string;
  readonly program: string;
  /** As `-x` names it. */
  readonly language: string;
  /** Without the source, the language and the forced includes. */
  readonly options: readonly Option[];
  /** Without precompiled headers. */
  readonly forced: readonly ForcedInclude[];
  /** With each precompiled header replaced by its source, which the unit's own source may need. */
  readonly whole: CleanFlags;
  /** Whether the unit has `-Werror`. */
  readonly strict: boolean;
  /** Its `-Werror` and `-Wno-error` flags, in order. */
  readonly errorFlags: readonly string[];
  /** Equal for units that differ at most in their `-I` folders and macros. */
  readonly kind: string;
}

export interface CommandOptions extends Pick<CheckConfig, "precompiled"> {
  /** Extra programs to trust as gcc-compatible compilers. Names in a graph are not trusted. */
  readonly compilerNames?: readonly string[];
}

const PRECOMPILED_NAMES = [
  "cmake_pch*",
  "stdafx.h",
  "StdAfx.h",
  "pch.h",
  "pch.hpp",
  "*[-_]pch.h",
  "*[-_]pch.hpp",
  "precomp*.h",
  "precomp*.hpp",
];

/** Matches the usual names of precompiled headers, and `globs`. */
export function precompiledMatcher(globs: readonly string[] = []): (path: string) => boolean {
  return globMatcher([...PRECOMPILED_NAMES, ...globs]);
}

export function isAssembler({ language }: Configuration): boolean {
  return language === "assembler-with-cpp";
}

export function includeFolderOf(option: Option): string | undefined {
  return option.flag === "-I-" ? undefined : valueOfOption(option, "-I", "--include-directory");
}

export function isMacroOption({ flag }: Option): boolean {
  return /^-[DU]/.test(flag);
}

/** Returns a parser of units' commands. It gives undefined unless the compiler is known and gcc-compatible. */
export function configurationReader(
  project: Project,
  { precompiled, compilerNames }: CommandOptions,
): (unit: UnitRecord) => Configuration | undefined {
  const isNamedPrecompiled = precompiledMatcher(precompiled);
  const commands = project.snapshot.units.map((unit) => ({
    ...unit,
    source: project.absolute(project.pathOf(unit.source)),
    object: unit.object === null ? null : project.absolute(unit.object),
    dialect: gnu.name,
    problems: [],
  }));
  const withText = precompiledReplacer(commands);
  const objects = new Set(commands.map(({ object }) => precompiledNameOf(object ?? "")));
  const known = new Map<UnitRecord, Configuration | null>();

  const read = (recorded: UnitRecord): Configuration | null => {
    const source = project.pathOf(recorded.source);
    // Only folders given as flags can be remapped into an overlay or a bundle.
    const unit = withSearchFlags(recorded, source);
    const [program, ...words] = unit.arguments;
    if (program === undefined || compilerFor(program, { compilerNames })?.dialect !== gnu) return null;
    if (words.includes("--driver-mode=cl")) return null;
    const isSource = (path: string): boolean =>
      project.files.find(unit.directory, path)?.path === project.absolute(source);
    const clean = cleanFlags(words, isSource);
    if (clean.input.length === 0) return null;
    const whole = withText(clean, unit);
    const isPrecompiled = ({ name }: ForcedInclude): boolean => {
      const path = resolve(unit.directory, name);
      const binaries = [`${path}.gch`, `${path}.pch`];
      return (
        !whole.forced.some((kept) => kept.name === name) ||
        isNamedPrecompiled(project.relative(path)) ||
        binaries.some((binary) => objects.has(binary) || existsSync(binary)) ||
        clean.precompiled.some((binary) => binaries.includes(resolve(unit.directory, binary)))
      );
    };
    const options = parseOptions(clean.flags).filter(
      (option) => valueOfOption(option, "-x", "--language") === undefined,
    );
    const language = languageOfCommand(unit.arguments, clean.input.at(-1) ?? "");
    // A forced include that is not generated yet would fail every compile.
    const missing = project
      .outgoing(source)
      .filter(({ kind, to }) => kind === "forced" && project.record(project.pathOf(to)) === undefined);
    const isMissing = ({ name }: ForcedInclude): boolean =>
      missing.some(({ spelling }) => spelling === name) && project.files.find(unit.directory, name) === null;
    const forced = clean.forced.filter((include) => !isPrecompiled(include) && !isMissing(include));
    const shared = options.filter(
      (option) => !isMacroOption(option) && includeFolderOf(option) === undefined,
    );
    const errorFlags = words.includes("-w")
      ? []
      : words.filter((word) => /^-W(no-)?error(=[\w+#=-]+)?$/.test(word));
    return {
      unit,
      source,
      // It is also run in an overlay and in a bundle, where a relative path would name another file.
      program: program.includes("/") ? inFolder(unit.directory, program) : program,
      language,
      options,
      forced,
      whole,
      strict: errorFlags.findLast((word) => !word.includes("=")) === "-Werror",
      errorFlags,
      kind: JSON.stringify([
        program,
        language,
        shared.map((option) => option.words),
        forced,
        unit.environment,
      ]),
    };
  };
  return (unit) => getOrCreate(known, unit, () => read(unit)) ?? undefined;
}

const PATH_FLAG = /^(?:-I|-F|-iquote|-isystem|-idirafter|-isysroot|--sysroot=?|--include-directory=?)(.*)$/;

/** The search folder that an option names, if any. Skips `=dir`, which is in the sysroot, and `-I-`. */
export function folderOf({ flag, value }: Option): string | undefined {
  const joined = PATH_FLAG.exec(flag)?.[1];
  const folder = joined === undefined ? undefined : (value ?? joined);
  return folder && !/^[-=]/.test(folder) ? folder : undefined;
}

/** The options as arguments, with `map` applied to each search folder. */
export function mapFolders(options: readonly Option[], map: (folder: string) => string): string[] {
  return options.flatMap((option) => {
    const { flag, value, words } = option;
    const folder = folderOf(option);
    if (folder === undefined) return words;
    return value === undefined ? [flag.slice(0, -folder.length) + map(folder)] : [flag, map(folder)];
  });
}
