import { resolve } from "node:path";
import type { Explanation } from "../ingest/commands/options.ts";
import { isWindowsPath } from "../ingest/commands/split.ts";
import { loadConfig } from "../ingest/config-file.ts";
import type { IngestOptions } from "../ingest/ingest.ts";
import { withConfig } from "../ingest/settings.ts";
import type { InputFlags } from "./options/inputs.ts";
import { tell } from "./print/output.ts";
import { place, printable } from "./print/text.ts";

/** The command line's flags, laid over the config file. */
export async function inputOptions(inputs: readonly string[], flags: InputFlags): Promise<IngestOptions> {
  const { root, exclude, directory, sources, headerUnits, search, define, undefine, pkgConfig, jobs } = flags;
  const given: IngestOptions = {
    ...{ inputs, root, exclude, directory, sources, headerUnits, search, define, undefine, pkgConfig, jobs },
    mapPaths: flags.mapPath?.map(({ from, to }) => ({ from, to: isWindowsPath(to) ? to : resolve(to) })),
    compilers: flags.compiler,
    compilerNames: flags.compilerName,
    sourceSuffixes: flags.sourceSuffix,
    includeFolders: flags.includeFolder,
    systemFolders: flags.systemFolder,
    flags: (flags.addFlag ?? flags.removeFlag) && [{ add: flags.addFlag, remove: flags.removeFlag }],
    timeoutSeconds: flags.timeout,
    onExplain: flags.explain ? tellExplanation : undefined,
  };
  return withConfig(given, await loadConfig(flags.config), flags.configuration);
}

function tellExplanation({ place: { path, line }, verdict, text }: Explanation): void {
  tell(`${place(path, line)}: ${verdict}: ${printable(text)}`);
}
