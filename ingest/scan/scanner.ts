import { setImmediate } from "node:timers/promises";
import { getOrCreate, Integers } from "../../base/collections.ts";
import { inFolder } from "../../base/host/paths.ts";
import { messageOf } from "../../schema/diagnostic.ts";
import type { CompileCommand } from "../../toolchain/commands/command.ts";
import type { TraceContext } from "../../toolchain/dialects/dialect.ts";
import { cleanFlags } from "../../toolchain/dialects/gnu/clean-flags.ts";
import { precompiledReplacer } from "../../toolchain/dialects/gnu/precompiled.ts";
import { extraFolders } from "../../toolchain/dialects/gnu/search-path.ts";
import { completedTrace, type NumberedTrace } from "../../toolchain/dialects/trace.ts";
import { LimitExceeded } from "../../toolchain/process/limits.ts";
import { type CompilerProfile, CompilerProfiles, type ProbeCache } from "./compiler-profile.ts";
import { type ScanFlags, splitFlags } from "./flags.ts";
import { Headers } from "./headers.ts";
import { MacroTable, Names } from "./macros.ts";
import { SearchList } from "./search-list.ts";
import { Sites } from "./sites.ts";
import { UnitScan } from "./unit-scan.ts";
import { Unsupported } from "./unsupported.ts";

/** Returns the trace that the compiler would produce, or the reason why the scanner cannot be sure of it. */
export type Scanner = (command: CompileCommand, deadline: number) => Promise<NumberedTrace | Error>;

export function createScanner({ commands, files, run }: TraceContext, cache?: ProbeCache): Scanner {
  const sites = new Sites();
  const headers = new Headers(files, sites);
  const macros = new MacroTable(headers.definitions);
  const profiles = new CompilerProfiles(headers, run, cache);
  const replacePrecompiled = precompiledReplacer(commands);
  const searchLists = new Map<string, SearchList>();
  const inheritsFolders = Object.keys(process.env).some((name) => name.endsWith("_INCLUDE_PATH"));
  const prefixIds = new Names();
  const edgeIds = new Integers();
  let serial = 0;

  const searchListFor = (flags: ScanFlags, profile: CompilerProfile, directory: string): SearchList => {
    const folders = (names: readonly string[]) =>
      names.map((name) => headers.folder(inFolder(directory, name)));
    const system = [...profile.leadingFolders, ...folders(flags.system), ...profile.systemFolders];
    const named = { quoted: folders(flags.quoted), user: folders(flags.user), system };
    const { compiler } = profile.language;
    const key = JSON.stringify([
      compiler,
      Object.values(named).map((list) => list.map((folder) => folder.path)),
    ]);
    return getOrCreate(searchLists, key, () => new SearchList(named, compiler, prefixIds));
  };

  const scan = async (command: CompileCommand, deadline: number): Promise<NumberedTrace> => {
    const {
      directory,
      source,
      environment,
      arguments: [program = "", ...words],
    } = command;
    if (command.dialect !== "gnu") throw new Unsupported("a compiler that the scanner does not know");
    // `-v` does not distinguish CPATH folders from system folders.
    if (process.env.CPATH || environment.some((variable) => variable.startsWith("CPATH=")))
      throw new Unsupported("CPATH");
    const clean = replacePrecompiled(
      cleanFlags(words, (path) => inFolder(directory, path) === source),
      command,
    );
    const flags = splitFlags(clean);
    const dependsOnDirectory =
      flags.namesPaths || environment.length > 0 || inheritsFolders || /^[^/].*\//.test(program);
    const probe = {
      arguments: [program, ...flags.profile],
      directory: dependsOnDirectory ? directory : "/",
      environment,
      suffix: flags.suffix,
    };
    const profile = await profiles.get(probe, deadline);
    const search = searchListFor(flags, profile, directory);
    const setting = {
      profile,
      macros,
      search,
      directory: headers.folder(directory),
      source,
      flags: flags.macros,
      forced: clean.forced,
    };
    for (;;) {
      const unit = new UnitScan({ ...setting, headers, sites, edgeIds, serial: serial++ });
      try {
        unit.run();
      } catch (error) {
        if (unit.unanswered.size === 0) throw error;
      }
      if (unit.unanswered.size === 0) {
        const trace = completedTrace(unit.missing, [...command.problems, ...clean.problems]);
        const own = extraFolders(
          command,
          clean.forced.map(({ name }) => name),
          files,
        );
        return {
          ...trace,
          includes: unit.forced,
          edges: sites.edges,
          edgeIds: edgeIds.values.slice(0, edgeIds.length),
          search: { folders: [...search.named, ...own], tested: [...unit.tested] },
        };
      }
      await profiles.ask(profile, probe, unit.unanswered, deadline);
    }
  };

  return async (command, deadline) => {
    // A scan is synchronous. Yield, so that compiler output and Ctrl-C are handled between units.
    await setImmediate();
    try {
      return await scan(command, deadline);
    } catch (error) {
      // One bad unit never stops a run. A fatal error is left for the compiler engine to throw.
      return error instanceof Unsupported || error instanceof LimitExceeded
        ? error
        : new Unsupported(`a failure: ${messageOf(error)}`);
    }
  };
}
