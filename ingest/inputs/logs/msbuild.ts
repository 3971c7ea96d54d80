import { win32 } from "node:path";

const PREFIX = /^\s*(\d+)(?::\d+)?>/;
/** MSBuild's messages are localized, so match only the quoted path and the project number after it. */
const PROJECT = /["“„«]\s?((?:[a-z]:|\\\\)[^"“„”«»]*\.vcxproj)\s?["”“»](?: \((\d+)(?::\d+)?\))?/gi;

/**
 * Follows the projects of an MSBuild log. With several nodes, a line that starts with `7>` or `7:14>` belongs to
 * project 7, and so do the lines without a prefix after it.
 */
export class Projects {
  readonly #folders = new Map<string, string>();
  readonly #enclosing: string[] = [];
  #current = "";
  #prefixed = false;

  /** The folder of the project that the last line belongs to. */
  get folder(): string | undefined {
    return this.#folders.get(this.#current);
  }

  /** Strips MSBuild's prefix and suffix. `entered` is set if the line names a new project folder. */
  follow(line: string): { text: string; entered?: string } {
    const [prefix = "", number] = PREFIX.exec(line) ?? [];
    if (number !== undefined) [this.#current, this.#prefixed] = [number, true];
    const rest = line.slice(prefix.length);
    const text = rest.endsWith(")") ? rest.replace(/ \(TaskId:\d+\)$/, "") : rest;
    const [, path, id] = (text.includes(".vcxproj") && [...text.matchAll(PROJECT)].at(-1)) || [];
    if (path === undefined) return { text };
    const folder = win32.dirname(path);
    if (!this.#prefixed && /^\s*Done Building Project/.test(text)) {
      this.#current = this.#enclosing.pop() ?? "";
      return { text };
    }
    if (!this.#prefixed && id !== undefined) {
      this.#enclosing.push(this.#current);
      this.#current = id;
    }
    const key = id ?? this.#current;
    if (this.#folders.get(key) === folder) return { text };
    this.#folders.set(key, folder);
    return { text, entered: folder };
  }
}
