import { parseOptions } from "../../toolchain/dialects/gnu/options.ts";
import { forcingFlags } from "../../toolchain/dialects/gnu/pass.ts";
import type { Compiler } from "../../toolchain/dialects/gnu/probe.ts";
import { type Configuration, isAssembler, mapFolders } from "./configuration.ts";

interface TrialOptions {
  /** True to compile the unit's own source. Otherwise the caller adds one. */
  readonly ownSource: boolean;
  /** Maps a path into the overlay. */
  readonly inOverlay?: (path: string) => string;
}

const MAX_ERRORS = 50;

/** The command for a syntax-only compile. Assembler has no such mode, and needs an `-o`. */
export function trialArguments(
  configuration: Configuration,
  compiler: Compiler,
  { ownSource, inOverlay = (path) => path }: TrialOptions,
): string[] {
  const { program, language, whole } = configuration;
  const options = ownSource ? parseOptions(whole.flags) : configuration.options;
  const forced = (ownSource ? whole.forced : configuration.forced).map(({ flag, name }) => ({
    flag,
    name: inOverlay(name),
  }));
  // Older compilers only warn of a call to a C function that nothing declares.
  const implicit = language === "c" ? ["-Werror=implicit-function-declaration", "-Werror=implicit-int"] : [];
  const mode = isAssembler(configuration) ? ["-c"] : ["-fsyntax-only", ...implicit];
  const source = ownSource ? whole.input.slice(-1).map(inOverlay) : [];
  // Otherwise clang warns about flags that only later phases use.
  const unused = compiler.family === "clang" ? ["-Qunused-arguments"] : [];
  const errors =
    ownSource && configuration.errorFlags.length > 0 ? [...configuration.errorFlags, ...unused] : [];
  return [
    program,
    ...mapFolders(options, inOverlay),
    ...forcingFlags(forced, compiler),
    ...familyFlags(compiler),
    ...errors,
    ...mode,
    "-H",
    "-x",
    language,
    ...source,
  ];
}

function familyFlags({ family, major }: Compiler): string[] {
  if (family === "clang")
    return [`-ferror-limit=${MAX_ERRORS}`, "-fno-caret-diagnostics", "-fno-crash-diagnostics"];
  if (major < 5) return [];
  return [
    `-fmax-errors=${MAX_ERRORS}`,
    "-fno-diagnostics-show-caret",
    // An error in a macro is then reported where the macro is used, and the compile is faster.
    "-ftrack-macro-expansion=0",
    // Otherwise gcc leaves the overlay wherever a real path is shorter.
    "-fno-canonical-system-headers",
  ];
}
