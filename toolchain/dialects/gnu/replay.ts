import { dirname } from "node:path";
import { inFolder, isInside, realPathSoFar } from "../../../base/host/paths.ts";
import { physicalLineFinder } from "../../source/directives.ts";
import type { FileIndex, SourceFile } from "../../source/file-index.ts";
import { asLine, type TracedInclude } from "../trace.ts";
import type { CompilerError } from "./messages.ts";
import type { OutputEvent } from "./output-reader.ts";
import type { Found, Includer, SearchPath } from "./search-path.ts";

type Directive = Extract<OutputEvent, { type: "directive" }>;
type Enter = Extract<OutputEvent, { type: "enter" }>;

interface ReplaySetting {
  readonly files: FileIndex;
  readonly search: SearchPath;
  readonly directory: string;
  /** As the command names it. */
  readonly source: string;
  /** The names of the forced includes. */
  readonly forced: readonly string[];
  readonly opened: ReadonlySet<string>;
  readonly errors: readonly CompilerError[];
  /** The real path of the folder with stubs for missing headers. */
  readonly stubs: string | undefined;
}

/** One inclusion of a file. */
interface Frame extends Includer {
  readonly file: SourceFile;
  readonly system: boolean;
  /** Markers that entered no file: the compiler's preamble, and markers written in the source. */
  openMarkers: number;
  physicalLine?: (spelling: string, reportedLine: number) => number;
}

interface Replayed {
  readonly includes: TracedInclude[];
  readonly entered: SourceFile[];
  /** Files that `-H` lists but the output never entered. Any such file means that edges were lost. */
  readonly unexplained: string[];
}

/** Turns the events of one pass into edges. */
export function replay(events: readonly OutputEvent[], setting: ReplaySetting): Replayed {
  return new Replay(setting).run(events);
}

class Replay {
  readonly #setting: ReplaySetting;
  readonly #includes: TracedInclude[] = [];
  readonly #main: Frame;
  readonly #enclosing: Frame[] = [];
  /** For each file that was entered, whether first as a system header. */
  readonly #entered = new Map<SourceFile, boolean>();
  /** By the name that a directive gave, without its delimiters. */
  readonly #enteredByName = new Map<string, SourceFile>();
  readonly #forcedLeft: { name: string; found: Found | undefined }[];
  #frame: Frame;

  constructor(setting: ReplaySetting) {
    this.#setting = setting;
    this.#main = this.#frameFor(setting.source, false);
    this.#frame = this.#main;
    this.#entered.set(this.#main.file, false);
    this.#forcedLeft = setting.forced.map((name) => ({ name, found: setting.search.findForced(name) }));
  }

  run(events: readonly OutputEvent[]): Replayed {
    for (let index = 0; index < events.length; index++) {
      const event = events[index];
      const next = events[index + 1];
      if (event?.type === "leave") {
        this.#leave();
      } else if (event?.type === "enter") {
        this.#enterWithoutDirective(event);
      } else if (event !== undefined && !(event.builtIn && this.#frame === this.#main)) {
        const enters = next?.type === "enter" && this.#isEntryFor(event, next);
        this.#execute(event, enters ? next : undefined);
        if (enters) index++;
      }
    }
    // The remaining forced includes were missing, or already included.
    for (const { name, found } of this.#forcedLeft) {
      this.#record(this.#main, found?.file, { kind: "forced", line: null, spelling: name }, name);
    }
    const marked = new Set(events.map((event) => (event.type === "enter" ? event.name : undefined)));
    const unexplained = [...this.#setting.opened].filter(
      (name) => !marked.has(name) && !this.#entered.has(this.#fileNamed(name)),
    );
    return { includes: this.#includes, entered: [...this.#entered.keys()], unexplained };
  }

  /** A line marker written in the source looks like the compiler's own, even to `-H`, but names a different file. */
  #isEntryFor({ spelling, kind }: Directive, { name }: Enter): boolean {
    const { search } = this.#setting;
    if (!this.#frame.file.traits.renumbers || search.hasHeaderMap) return true;
    return search.find(spelling, this.#frame, kind === "include_next")?.file === this.#fileNamed(name);
  }

  #execute({ kind, spelling, line: reported, afterRawString }: Directive, entry: Enter | undefined): void {
    const from = this.#frame;
    if (from.file.traits.renumbers || afterRawString)
      from.physicalLine ??= physicalLineFinder(from.file.directives);
    const line = asLine(from.physicalLine?.(spelling, reported) ?? reported);
    const found = this.#setting.search.find(spelling, from, kind === "include_next");
    const name = spelling.slice(1, -1);
    let target = found?.file;
    if (entry !== undefined) {
      target = this.#enter(entry, found);
      this.#enteredByName.set(name, target);
    } else if (this.#mayBeElsewhere(target)) {
      target = this.#enteredByName.get(name) ?? target;
    }
    this.#record(from, target, { kind, line, spelling }, name);
  }

  /**
   * Whether the compiler may have found a skipped header in a way that `-v` does not show: a header map, a nested
   * framework, `-ivfsoverlay`, `-remap`, or MSVC's search rule. A skipped file was always entered earlier.
   */
  #mayBeElsewhere(found: SourceFile | undefined): boolean {
    const { search, errors } = this.#setting;
    if (found !== undefined) return search.hasHeaderMap && !this.#entered.has(found);
    return search.hasHeaderMap || errors.length === 0;
  }

  /** An entry without a directive is a forced include, or a marker that enters no file. */
  #enterWithoutDirective(entry: Enter): void {
    const { files, directory } = this.#setting;
    const file = entry.builtIn && this.#frame === this.#main ? files.find(directory, entry.name) : null;
    if (file === null) {
      this.#frame.openMarkers++;
      return;
    }
    const index = this.#forcedLeft.findIndex(({ found }) => found?.file === file);
    // Some are not on the command line, like gcc's stdc-predef.h.
    const [asked] = index === -1 ? [] : this.#forcedLeft.splice(index, 1);
    const spelling = asked?.name ?? entry.name;
    this.#enter(entry, asked?.found);
    this.#record(this.#main, file, { kind: "forced", line: null, spelling }, spelling);
  }

  #enter({ name, system }: Enter, found: Found | undefined): SourceFile {
    const frame = this.#frameFor(name, system, found);
    this.#enclosing.push(this.#frame);
    this.#frame = frame;
    if (!this.#entered.has(frame.file)) this.#entered.set(frame.file, system);
    return frame.file;
  }

  #leave(): void {
    if (this.#frame.openMarkers > 0) this.#frame.openMarkers--;
    else this.#frame = this.#enclosing.pop() ?? this.#main;
  }

  #frameFor(name: string, system: boolean, found?: Found): Frame {
    const file = this.#fileNamed(name);
    const folder = dirname(inFolder(this.#setting.directory, name));
    return { file, folder, next: found?.file === file ? found.next : undefined, openMarkers: 0, system };
  }

  /** The compiler has read this file, so treat it as existing even if it has been deleted since. */
  #fileNamed(name: string): SourceFile {
    const { files, directory } = this.#setting;
    return files.find(directory, name) ?? files.at(realPathSoFar(inFolder(directory, name)));
  }

  #record(
    from: Frame,
    target: SourceFile | undefined,
    { kind, line, spelling }: Pick<TracedInclude, "kind" | "line" | "spelling">,
    askedFor: string,
  ): void {
    const { stubs } = this.#setting;
    const missing = target === undefined || (stubs !== undefined && isInside(stubs, target.path));
    const system = !missing && (this.#entered.get(target) ?? from.system);
    const to = missing ? askedFor : target.path;
    this.#includes.push({ from: from.file.path, to, missing, system, line, spelling, kind });
  }
}
