import type { Problem } from "../../schema/diagnostic.ts";
import type { Snapshot } from "../../schema/snapshot.ts";
import type { DatabaseEntry } from "../../toolchain/commands/database.ts";
import { programName } from "../../toolchain/commands/driver.ts";
import type { ForcedInclude } from "../../toolchain/dialects/gnu/clean-flags.ts";
import { anyOf } from "../../toolchain/dialects/gnu/flag-kinds.ts";
import type { CommandOptions, Configuration } from "../proof/configuration.ts";
import { Project } from "../proof/project.ts";
import { UnitChooser } from "../proof/unit-choice.ts";
import { requireSome, skippedHeaderWarnings } from "./header-under-test.ts";

/** gcc flags that affect parsing and that clang accepts. clang rejects unknown flags. */
const PORTABLE = anyOf(`
    -[IDUF].* -i(system|quote|dirafter|sysroot|prefix|withprefix).* --(sysroot|include-directory|(un)?define-macro).*
    --?std(=.*)? -ansi -nostdinc.* -undef -pthread -trigraphs -O[0-3sgz]? 
    -m(16|32|64|x32|thumb|arm|big-endian|little-endian) -m(arch|cpu|fpu|float-abi)=.* -m(no-)?(s?sse.*|avx.*|mmx|aes|bmi2?|fma|popcnt|pclmul)
    -f(no-)?(exceptions|rtti|builtin.*|(un)?signed-char|short-(wchar|enums)|ms-extensions|gnu89-inline|char8_t|openmp|common|fast-math|pic|PIC|pie|PIE|sized-deallocation|operator-names)
    -f(freestanding|hosted|permissive|pack-struct.*|template-depth=.*|constexpr-depth=.*)`);

/** A compilation database entry for each header, with `check`'s flags, for clang's tools. Runs no compiler. */
export function headerCommands(
  snapshot: Snapshot,
  headers: readonly string[],
  commandOptions: CommandOptions = {},
): { commands: DatabaseEntry[]; problems: Problem[] } {
  const project = new Project(snapshot);
  const chooser = new UnitChooser(project, commandOptions);
  const commands: DatabaseEntry[] = [];
  const causes = new Map<string, Problem>();
  for (const path of headers) {
    const choice = chooser.choose(path);
    if ("code" in choice) {
      causes.set(path, choice);
      continue;
    }
    const { configuration } = choice;
    const { unit, program, options, forced } = configuration;
    const file = project.absolute(path);
    const isClang = /clang/.test(programName(program));
    // A response file could bring back any flag that was cleaned out.
    const kept = options.filter(
      ({ flag, words }) => (isClang || PORTABLE.test(flag)) && !words.some((word) => word.startsWith("@")),
    );
    // A header cannot be force-included into itself.
    const others = forced.filter(({ name }) => project.files.find(unit.directory, name)?.path !== file);
    const flags = headerFlags(
      configuration,
      kept.flatMap(({ words }) => words),
      others,
    );
    commands.push({ directory: unit.directory, file, arguments: [program, ...flags, "-fsyntax-only", file] });
  }
  const problems = skippedHeaderWarnings(causes);
  requireSome(headers, commands, problems);
  return { commands, problems };
}

/** Flags for compiling a header as the main file. */
export function headerFlags(
  configuration: Configuration,
  flags: readonly string[],
  forced: readonly ForcedInclude[],
): string[] {
  const { language } = configuration;
  const hasHeaderForm = /^(objective-)?c(\+\+)?$/.test(language);
  return [
    ...flags,
    ...forced.flatMap(({ flag, name }) => [flag, name]),
    "-x",
    hasHeaderForm ? `${language}-header` : language,
  ];
}
