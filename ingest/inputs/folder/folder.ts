import { spawnSync } from "node:child_process";
import { devNull } from "node:os";
import { dirname, resolve } from "node:path";
import { statusOf } from "../../../base/host/paths.ts";
import { readText } from "../../../base/host/text.ts";
import { UserError } from "../../../schema/diagnostic.ts";
import type { RecordedCommand } from "../../../toolchain/commands/command.ts";
import { HEADER_SUFFIX } from "../../../toolchain/commands/suffixes.ts";
import { compilerFor } from "../../../toolchain/dialects/dialects.ts";
import { parseMessages } from "../../../toolchain/dialects/gnu/messages.ts";
import { compilerEnvironment } from "../../../toolchain/process/environment.ts";
import { databaseAdvice } from "../build-systems.ts";
import type { ReadContext } from "../reader.ts";
import { PREPROCESSED_SUFFIX, preprocessedCommand } from "../records/preprocessed.ts";
import { IncludeFolders } from "./include-folders.ts";
import { listFiles } from "./list-files.ts";
import { folderUnits } from "./units.ts";

const PROBE_MILLISECONDS = 30_000;

/** Synthesizes a command for each source in a folder that has no build description. */
export function* readFolder(top: string, context: ReadContext): Generator<RecordedCommand> {
  const { options, commonFlags, report } = context;
  const files = listFiles(top, options);
  const texts = files.filter((path) => PREPROCESSED_SUFFIX.test(path));
  if (
    texts.length > 0 &&
    !options.fromSources &&
    !files.some((path) => context.isSource(path) || HEADER_SUFFIX.test(path))
  ) {
    for (const path of texts) {
      const head = readText(path).slice(0, 4096);
      const command = preprocessedCommand({ path, folder: dirname(path), head }, context);
      if (command !== undefined) yield command;
    }
    return;
  }

  const units = folderUnits(top, files, context);
  const given = commonFlags.filter((flag) => /^-(I|isystem)/.test(flag));
  const compilers = [...new Set(units.map(({ compiler }) => compiler))];
  const folders = new IncludeFolders(
    {
      top,
      files,
      outside: (options.searchTrees ?? []).flatMap((tree) => listFiles(existingFolder(tree), options)),
      given: given.map((flag) => flag.replace(/^-(I|isystem)/, "")),
      system: compilers.flatMap((name) =>
        systemFolders(name, compilerFor(name, options)?.replacement ?? name),
      ),
    },
    report,
  );
  report({
    code: "guessed-flags",
    severity: "note",
    message: `no build was read for ${top}: its include folders are inferred, and only the macros that you give are defined`,
    remedy: `add -I, -D or --pkg-config where headers are missing; or ${databaseAdvice(top) ?? "record the build with `includemap capture`"}`,
  });
  for (const { source, compiler, language } of units) {
    yield {
      directory: top,
      arguments: [compiler, ...given, ...folders.flagsFor(source), ...language, "-c", source],
      isSynthetic: true,
      origin: { path: source, line: null },
    };
  }
}

function existingFolder(path: string): string {
  if (statusOf(path)?.isDirectory()) return resolve(path);
  throw new UserError({
    code: "input-not-found",
    message: `the tree to search, ${path}, is not a folder`,
    remedy: "give --search-tree the top folder of a library's headers",
  });
}

/** Empty if the compiler cannot run. Its units report that error. */
function systemFolders(usualName: string, compiler: string): string[] {
  const language = usualName.endsWith("++") ? "c++" : "c";
  const { stderr } = spawnSync(compiler, ["-E", "-v", "-x", language, devNull], {
    env: compilerEnvironment(process.env, []),
    timeout: PROBE_MILLISECONDS,
  });
  return parseMessages(stderr ?? Buffer.alloc(0), "gcc").searchList.map(({ path }) => path);
}
