import { resolve } from "node:path";
import { getOrCreate } from "../../../base/collections.ts";
import { isWindowsPath } from "../../../base/host/paths.ts";
import { type Line, UNDECODABLE } from "../../../base/host/text.ts";
import { type Place, type Problem, UserError } from "../../../schema/diagnostic.ts";
import type { RecordedCommand } from "../../../toolchain/commands/command.ts";
import { programName } from "../../../toolchain/commands/driver.ts";
import { unwrapLaunchers } from "../../../toolchain/commands/launchers.ts";
import { INPUT_LIMITS, tooLong } from "../limits.ts";
import type { Explanation } from "../options.ts";
import type { Input, ReadContext, Reader } from "../reader.ts";
import { recordLines } from "../reader.ts";
import { chooseFolder, sourceIn } from "./choose-folder.ts";
import { isDiagnostic, isSummary, undecorated } from "./decoration.ts";
import { withoutUnknowns } from "./expand.ts";
import { commandsIn, LIBTOOL_ECHO, libtoolRequest } from "./line-commands.ts";
import { folderMessageIn, makeCallIn } from "./make.ts";
import { Projects } from "./msbuild.ts";
import { OpenFolders } from "./open-folders.ts";
import type { SimpleCommand } from "./shell.ts";
import { isWafCommand } from "./waf.ts";

/** The output of a build that prints its commands. */
export const buildLog: Reader = {
  recognises: ({ head }) => !isBinary(head.slice(0, 512)),
  async *read(input, context) {
    if (input.head === "") {
      const place = { path: input.path, line: null };
      const remedy = "check the step that was to write it";
      return context.report({
        code: "no-compiles",
        severity: "warning",
        message: "this input is empty",
        place,
        remedy,
      });
    }
    const log = new Log(input, context);
    for await (const line of wholeLines(input, context)) yield* log.read(line);
    yield* log.finish();
  },
};

const RERUN_VERBOSELY =
  "build again from clean with `make V=1`, `make VERBOSE=1`, `ninja -v`, `waf -v` or `msbuild -v:n`, or use `includemap capture`";
const UNPARSED = `a quote in it is not closed, or it changes folders over ${INPUT_LIMITS.folderChanges} times`;
/** A source, a flag that says what to compile, a response file, or a make that may change the folder. */
const WORTH_PARSING = /\.(c(c|p|pp|ppm|xx|u)?|mm?|sx?|ixx)\b| [-/](c\b|x|T[cp])|@|make\b/i;
/** These take `-c` and a source, too. */
const NON_COMPILERS =
  /^(echo|printf|g?install(-sh)?|cp|tar|gzip|[ef]?grep|wc|cat|head|tail|.*libtool:?|tracker|.*:)$/;

/** A log may have a stray NUL. Archives and programs have many, or many undecodable bytes. */
function isBinary(start: string): boolean {
  return (
    start.includes("\0") && [...start].filter((sign) => sign === "\0" || sign === UNDECODABLE).length > 4
  );
}

/** Joins backslash-continued lines. A backslash that ends a Windows path is not a continuation. */
async function* wholeLines(input: Input, context: ReadContext): AsyncGenerator<Line> {
  let started: Line | undefined;
  const isWithinLimit = ({ text, number }: Line): boolean => {
    if (text.length > INPUT_LIMITS.record) context.report(tooLong({ path: input.path, line: number }));
    return text.length <= INPUT_LIMITS.record;
  };
  for await (const { text: raw, number } of recordLines(input, context)) {
    const text = undecorated(raw);
    const continues = text.endsWith("\\") && !/(\\\\|[\w:]\\[\w.-]+\\)$/.test(text.slice(-200));
    const earlier = started?.text ?? "";
    const more = earlier.length > INPUT_LIMITS.record ? "" : continues ? text.slice(0, -1) : text;
    const line = { text: earlier + more, number: started?.number ?? number };
    started = continues ? line : undefined;
    if (!continues && isWithinLimit(line)) yield line;
  }
  if (started !== undefined && isWithinLimit(started)) yield started;
}

class Log {
  readonly #path: string;
  readonly #context: ReadContext;
  readonly #open: OpenFolders;
  readonly #projects = new Projects();
  /** A libtool command is used only if libtool does not echo the real one, as under `make -n`. */
  readonly #libtoolRequests = new Map<string, RecordedCommand[]>();
  #commands = 0;
  #summaries = 0;
  #firstSummary: Place | undefined;

  constructor({ path, folder }: Input, context: ReadContext) {
    const { startedIn } = context.options;
    const given = startedIn === undefined || isWindowsPath(startedIn) ? startedIn : resolve(startedIn);
    this.#path = path;
    this.#context = context;
    this.#open = new OpenFolders(given === undefined ? [folder, process.cwd()] : [given], context.exists);
  }

  read({ text: decorated, number }: Line): RecordedCommand[] {
    const place = { path: this.#path, line: number };
    const { text: padded, entered } = this.#projects.follow(decorated);
    const text = padded.trim();
    if (text === "") return [];
    if (entered !== undefined) return this.#explain(place, "folder", `the project in ${entered}`);
    const message = folderMessageIn(text);
    const move = message && this.#open.follow(message);
    if (move !== undefined) return this.#explain(place, "folder", move);
    if (isDiagnostic(text)) return this.#explain(place, "passed over", "a compiler's message");
    if (isSummary(text)) {
      this.#summaries++;
      this.#firstSummary ??= place;
      return this.#explain(place, "passed over", "a summary without the command");
    }
    const { sourceSuffixes = [] } = this.#context.options;
    if (WORTH_PARSING.test(text) || sourceSuffixes.some((suffix) => text.includes(suffix))) {
      return this.#readCommands(text, place);
    }
    return this.#explain(place, "passed over", "it names no source");
  }

  finish(): RecordedCommand[] {
    const place = this.#firstSummary ?? { path: this.#path, line: null };
    const quiet = { code: "quiet-log", place, remedy: RERUN_VERBOSELY };
    if (this.#commands === 0 && this.#summaries > 0) {
      throw new UserError({ ...quiet, message: "the log names what was compiled, but not the commands" });
    }
    if (this.#commands === 0) {
      this.#context.report({
        code: "no-compiles",
        severity: "warning",
        message: "this was read as a build log, and holds no compile",
        place,
        remedy: `--explain shows why each line was passed over; ${RERUN_VERBOSELY}`,
      });
    } else if (this.#summaries > this.#commands) {
      const message = `the log names ${this.#summaries} compiles, but shows the commands of only ${this.#commands}`;
      this.#context.report({ ...quiet, severity: "warning", message });
    }
    return [...this.#libtoolRequests.values()].flat();
  }

  #readCommands(text: string, place: Place): RecordedCommand[] {
    const line = text.replace(LIBTOOL_ECHO, "");
    const project = this.#projects.folder;
    const commands = commandsIn(line, project ?? this.#open.visits[0]?.folder ?? "/");
    if (commands === undefined) return this.#unparsed(line, place);
    const variables = new Map<string, string>();
    const recorded: RecordedCommand[] = [];
    const others = new Set<string>();
    let compiles = false;
    for (const command of commands) {
      const request = libtoolRequest(unwrapLaunchers(command.words).arguments);
      const words = request ?? command.words;
      const { arguments: run, environment } = unwrapLaunchers(words);
      const [program] = run;
      if (program === undefined) {
        for (const [name = "", value = ""] of environment.map((word) => word.split(/=(.*)/s)))
          variables.set(name, value);
      } else if (project !== undefined && program === "cl") {
        others.add("cl, which repeats the command of CL.exe");
      } else if (this.#mayCompile(run)) {
        const folders = project === undefined ? command.folders : [project, ...command.folders];
        const found = this.#record({ words, folders }, variables, place);
        const key = `${found.directory}\0${found.file}`;
        if (line !== text) this.#dropRequests(key);
        if (request === undefined) recorded.push(found);
        else getOrCreate(this.#libtoolRequests, key, (): RecordedCommand[] => []).push(found);
        compiles = true;
      } else {
        const call = makeCallIn({ words: run, folders: command.folders });
        if (call !== undefined) this.#open.call(call);
        others.add(programName(program));
      }
    }
    if (compiles) return recorded;
    const names = others.size > 0 ? ` (${[...others].slice(0, 4).join(", ")})` : "";
    return this.#explain(place, "passed over", `no known compiler${names}`);
  }

  /** Also accepts an unknown program with compiler-like arguments, so that it is reported. */
  #mayCompile([program = "", ...words]: readonly string[]): boolean {
    if (this.#context.isCompiler(program)) return true;
    const compilesOnly = words.includes("-c") || words.includes("/c");
    return compilesOnly && !NON_COMPILERS.test(programName(program)) && words.some(this.#context.isSource);
  }

  #record(command: SimpleCommand, variables: ReadonlyMap<string, string>, origin: Place): RecordedCommand {
    const context = this.#context;
    const chosen = chooseFolder(command, { open: this.#open, variables, context });
    const { words, unknown } = withoutUnknowns(chosen.words);
    const file = sourceIn(words, context);
    const problems = unknown.map((word) => unknownWord(word, origin));
    if (file !== undefined || words.includes("-c") || words.includes("/c")) this.#commands++;
    if (chosen.alternatives.length > 0) {
      context.report({
        code: "ambiguous-folder",
        severity: "warning",
        message: `${file} is assumed to be compiled in ${chosen.folder}, but ${chosen.alternatives.join(" and ")} would fit too`,
        place: origin,
        remedy:
          this.#open.silent.length === 0
            ? "log the build again without -j, or with `make --output-sync`"
            : "log the build again without -j and --no-print-directory, or record it with `includemap capture`",
      });
    }
    return { directory: chosen.folder, arguments: words, file, problems, origin };
  }

  #dropRequests(key: string): void {
    for (const { origin } of this.#libtoolRequests.get(key) ?? []) {
      this.#explain(origin, "passed over", "libtool prints the commands that it ran for this");
    }
    this.#libtoolRequests.delete(key);
  }

  #unparsed(line: string, place: Place): [] {
    const words = line.split(/\s+/);
    const isCompile = isWafCommand(line)
      ? line.includes("'-c")
      : this.#context.isCompiler(words[0] ?? "") && words.includes("-c");
    if (isCompile) {
      this.#context.report({
        code: "bad-entry",
        severity: "warning",
        message: `cannot read this command: ${UNPARSED}`,
        place,
        remedy: "if the log is wrapped or cut, write it again straight to a file",
      });
    }
    return this.#explain(place, "passed over", `no command: ${UNPARSED}`);
  }

  #explain(place: Place, verdict: Explanation["verdict"], text: string): [] {
    this.#context.options.onExplain?.({ place, verdict, text });
    return [];
  }
}

function unknownWord(word: string, { path }: Place): Problem {
  return {
    code: "unexpanded-word",
    severity: "warning",
    message: `${word} was left out, since only a shell could expand it`,
    place: { path, line: null },
    remedy: "give its flags with --add-flag or --pkg-config, or record the build with `includemap capture`",
  };
}
