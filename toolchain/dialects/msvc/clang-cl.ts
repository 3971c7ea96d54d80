import { rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { makeTemporaryFolder } from "../../../base/host/temporary.ts";
import type { Problem } from "../../../schema/diagnostic.ts";
import type { CompileCommand } from "../../commands/command.ts";
import type { TraceContext } from "../dialect.ts";
import { failureOf } from "../failures.ts";
import { type Messages, missingNameIn, parseMessages } from "../gnu/messages.ts";
import { OutputReader } from "../gnu/output-reader.ts";
import { replay } from "../gnu/replay.ts";
import { type Found, type Includer, SearchPath, type SearchSetting } from "../gnu/search-path.ts";
import { compilerFailed, errorProblems, silentProblems } from "../problems.ts";
import { completedTrace, failedTrace, type Trace } from "../trace.ts";
import { CaseCorrections, CaseInsensitiveIndex } from "./case-insensitive.ts";
import { cleanMsvcFlags } from "./clean-flags.ts";

/** The gnu dialect's preprocessing flags, as clang-cl spells them. */
const PASS =
  "/E /w -v -Xclang -dI -Xclang -H -ferror-limit=0 -fno-crash-diagnostics /clang:-fdiagnostics-format=clang".split(
    " ",
  );

const CASE_IGNORED: Problem = {
  code: "letter-case",
  severity: "note",
  message: "some includes differ from their file's name in letter case, and were found as on Windows",
};

/** Traces with clang-cl, which shows every include as clang does. */
export function clangClTracer({
  files,
  run,
}: TraceContext): (command: CompileCommand, deadline: number) => Promise<Trace> {
  const corrections = new CaseCorrections();

  const trace = async (command: CompileCommand, deadline: number): Promise<Trace> => {
    const { directory, source } = command;
    const [program = ""] = command.arguments;
    const clean = cleanMsvcFlags(command);
    const overlaid = new Set(corrections.paths);
    const reader = new OutputReader(false);
    const outcome = await withOverlay(corrections, (overlay) => {
      const forced = clean.forced.map((name) => `/FI${name}`);
      const words = [program, ...clean.flags, ...forced, ...overlay, ...PASS, "--", clean.source];
      const invocation = { arguments: words, directory, environment: clean.environment };
      return run(invocation, { deadline, onOutput: (chunk) => reader.write(chunk) });
    });
    if (outcome.type !== "exited") return failedTrace(failureOf(outcome, program));
    const messages = parseMessages(outcome.stderr, "clang");
    if (!reader.started)
      return failedTrace(compilerFailed(program, messages.errors[0]?.text ?? messages.lastLine));

    const index = new CaseInsensitiveIndex(files, corrections);
    const search = new EnclosingSearch(
      messages,
      { files: index, directory, family: "clang", searchesOwnFolder: true },
      source,
    );
    const setting = {
      ...messages,
      files: index,
      search,
      directory,
      source,
      forced: clean.forced,
      stubs: undefined,
    };
    const { includes, unexplained } = replay(reader.events, setting);
    // The compiler could not open these, so add them to the overlay and run it again.
    const unseen = [...index.miscased].filter((path) => !overlaid.has(path));
    for (const path of unseen) corrections.paths.add(path);
    if (unseen.length > 0) return trace(command, deadline);

    const errors = messages.errors.filter((error) => missingNameIn(error) === undefined);
    return completedTrace(includes, [
      ...command.problems,
      ...clean.problems,
      ...errorProblems(errors, directory, files),
      ...silentProblems(program, { ...messages, exitCode: outcome.code }, unexplained),
      ...(index.miscased.size > 0 ? [CASE_IGNORED] : []),
    ]);
  };
  return trace;
}

async function withOverlay<Result>(
  corrections: CaseCorrections,
  use: (flags: string[]) => Promise<Result>,
): Promise<Result> {
  if (corrections.paths.size === 0) return use([]);
  const folder = makeTemporaryFolder();
  try {
    writeFileSync(join(folder, "overlay.json"), corrections.overlay());
    return await use(["-Xclang", "-ivfsoverlay", "-Xclang", join(folder, "overlay.json")]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** MSVC's rule: a quoted name is searched for in the folder of each open includer, the innermost first. */
class EnclosingSearch extends SearchPath {
  readonly #files: SearchSetting["files"];
  readonly #sourceFolder: string;
  /** The include stack, inferred from the calls of `find`: only forced includes are entered without a directive. */
  #open: Includer[] = [];
  #reachedSource = false;

  constructor(messages: Messages, setting: SearchSetting, source: string) {
    super(messages, setting);
    this.#files = setting.files;
    this.#sourceFolder = dirname(source);
  }

  override find(spelling: string, includer: Includer, isIncludeNext: boolean): Found | undefined {
    const at = this.#open.indexOf(includer);
    const isSource = !this.#reachedSource && includer.folder === this.#sourceFolder;
    this.#reachedSource ||= isSource;
    this.#open = at === -1 ? [includer, ...(isSource ? [] : this.#open)] : this.#open.slice(at);
    if (spelling.startsWith('"') && !isIncludeNext) {
      for (const { folder, next } of this.#open) {
        const file = this.#files.find(folder, spelling.slice(1, -1));
        if (file !== null) return { file, next };
      }
    }
    return super.find(spelling, includer, isIncludeNext);
  }

  override findForced(name: string): Found | undefined {
    return super.findForced(name) ?? super.find(`"${name}"`, { folder: this.#sourceFolder }, false);
  }
}
