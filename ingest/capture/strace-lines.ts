import { resolve } from "node:path";
import { getOrCreate } from "../../base/collections.ts";
import { inFolder, realPathSoFar } from "../../base/host/paths.ts";
import { parseVariables } from "../../toolchain/commands/variables.ts";
import { BuildProcess } from "./build-process.ts";
import type { Call } from "./record.ts";

interface Traced {
  /** Shared between threads. */
  readonly place: { folder: string };
  readonly process: BuildProcess;
}

interface TimedCall {
  readonly call: string;
  readonly time: number;
}

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const STRINGS = new RegExp(STRING, "g");
const STRING_OR_LIST_END = new RegExp(`${STRING}|\\]`, "g");
const UNFINISHED = / <(?:unfinished|pid changed to \d+) \.\.\.>$/;
const NAMED_ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", v: "\v", f: "\f" };

/** Reads the output of `strace -f -ttt`, and follows each process's working folder, which strace does not print. */
export class StraceLines {
  readonly #isCompiler: (program: string) => boolean;
  readonly #onCall: (call: Call, startedAt: number) => void;
  readonly #processes = new Map<string, Traced>();
  readonly #unfinished = new Map<string, string>();
  /** A child's lines can arrive before its parent's clone call returns. */
  readonly #orphans = new Map<string, TimedCall[]>();

  constructor(
    first: { pid: string; folder: string },
    isCompiler: (program: string) => boolean,
    onCall: (call: Call, startedAt: number) => void,
  ) {
    this.#isCompiler = isCompiler;
    this.#onCall = onCall;
    this.#processes.set(first.pid, { place: { folder: first.folder }, process: new BuildProcess() });
  }

  read(line: string): void {
    const [start = "", pid = "", seconds] = /^(\d+) +([\d.]+) /.exec(line) ?? [];
    const time = Number(seconds) * 1000;
    const text = line.slice(start.length);
    const resumed = /^<\.\.\. \w+ resumed>/.exec(text)?.[0];
    if (UNFINISHED.test(text.slice(-40))) {
      this.#unfinished.set(pid, text.replace(UNFINISHED, ""));
    } else if (resumed === undefined) {
      this.#follow(pid, text, time);
    } else {
      this.#follow(pid, (this.#unfinished.get(pid) ?? "") + text.slice(resumed.length), time);
      this.#unfinished.delete(pid);
    }
  }

  #follow(pid: string, call: string, time: number): void {
    const traced = this.#processes.get(pid);
    if (traced === undefined) {
      getOrCreate(this.#orphans, pid, (): TimedCall[] => []).push({ call, time });
      return;
    }
    if (call.startsWith("+++ ") && !call.includes("superseded")) this.#processes.delete(pid);
    const result = /\) += (\d+)$/.exec(call.slice(-60))?.[1];
    if (result === undefined) return;
    const { place } = traced;
    if (call.startsWith("execve(")) {
      this.#execute(traced, call, time);
    } else if (call.startsWith("chdir(")) {
      place.folder = realPathSoFar(inFolder(place.folder, decode(call.match(STRINGS)?.[0] ?? '"."')));
    } else if (call.startsWith("fchdir(")) {
      place.folder = decode(/<.*>/.exec(call)?.[0] ?? `<${place.folder}>`);
    } else {
      const process = new BuildProcess(traced.process);
      this.#processes.set(result, { place: call.includes("CLONE_FS") ? place : { ...place }, process });
      const waiting = this.#orphans.get(result) ?? [];
      this.#orphans.delete(result);
      for (const earlier of waiting) this.#follow(result, earlier.call, earlier.time);
    }
  }

  /** `execve("PATH", ["ARGUMENT", …], ["NAME=value", …])` */
  #execute({ place: { folder }, process }: Traced, call: string, time: number): void {
    const pieces: string[] = call.match(STRING_OR_LIST_END) ?? [];
    const end = pieces.indexOf("]");
    const [path = "", , ...rest] = pieces.slice(0, end).map(decode);
    const words = [resolve(folder, path), ...rest];
    if (!process.startsCompile(words, this.#isCompiler)) return;
    const variables = parseVariables(pieces.slice(end + 1, -1).map(decode));
    this.#onCall({ directory: folder, arguments: words, variables }, time);
  }
}

/** Removes the delimiters and decodes C escapes. */
function decode(quoted: string): string {
  const bytes = quoted
    .slice(1, -1)
    .replace(/\\(?:([0-7]{1,3})|(.))/g, (_, octal: string | undefined, letter: string) =>
      octal === undefined
        ? (NAMED_ESCAPES[letter] ?? letter)
        : String.fromCharCode(Number.parseInt(octal, 8)),
    );
  return Buffer.from(bytes, "latin1").toString();
}
