import { dirname, isAbsolute } from "node:path";
import { digestOf } from "../../sources/digest.ts";
import type { ReadContext } from "../reader.ts";
import { expandWord } from "./expand.ts";
import { changeFolder, type OpenFolders, type Visit } from "./open-folders.ts";
import { MARK, type SimpleCommand } from "./shell.ts";

export interface Placed {
  readonly folder: string;
  /** With what the folder tells put in. */
  readonly words: readonly string[];
  /** Other folders that fit as well. */
  readonly rivals: readonly string[];
}

interface Candidate {
  readonly visit: Visit;
  readonly folder: string;
  readonly words: readonly string[];
}

export interface Situation {
  readonly open: OpenFolders;
  readonly variables: ReadonlyMap<string, string>;
  readonly context: ReadContext;
}

/** The last word that looks like a source. */
export function sourceIn(words: readonly string[], { isSource }: ReadContext): string | undefined {
  return words.findLast(
    (word, index) =>
      (isSource(word) || word.endsWith(".S")) &&
      !/^-/.test(word) &&
      !/^-(o|M[FTQ])$/.test(words[index - 1] ?? ""),
  );
}

/** Finds the open folder in which a command ran: the one that has its source, and the folder of its object. */
export function placeCommand(command: SimpleCommand, { open, variables, context }: Situation): Placed {
  const { exists } = context;
  const candidateIn = (visit: Visit): Candidate => {
    const scope = (folder: string) => ({ folder, variables, exists });
    const folder = command.folders.reduce(
      (from, path) => changeFolder(from, expandWord(path, scope(from)).replaceAll(MARK, "")),
      visit.folder,
    );
    const within = scope(folder);
    return { visit, folder, words: command.words.map((word) => expandWord(word, within)) };
  };
  const hasSource = ({ folder, words }: Candidate): boolean => {
    const path = sourceIn(words, context) ?? words.find((word) => word.startsWith("@"))?.slice(1);
    return path !== undefined && exists(folder, path);
  };
  const hasObjectFolder = ({ folder, words }: Candidate): boolean =>
    exists(folder, words.includes("-o") ? dirname(words[words.lastIndexOf("-o") + 1] ?? "") : ".");

  const all = firstInEachFolder(open.visits.map(candidateIn));
  const [likeliest] = all;
  if (likeliest === undefined) throw new Error("a log always has a folder to start in");
  const found = all.filter(hasSource);
  const fitting = found.length > 0 ? found : open.guesses.map(candidateIn).filter(hasSource).slice(0, 1);
  const [first = likeliest] = fitting;
  if (fitting.length < 2) return { ...first, rivals: [] };

  // A make runs a command once, so the same command again belongs to another folder.
  const key = digestOf(command.words.join(MARK));
  const isPlain = !open.parallel && !open.isStart(first.visit);
  const left = isPlain
    ? fitting
    : narrowed(narrowed(fitting, hasObjectFolder), ({ visit }) => !open.isStart(visit));
  const fresh = narrowed(left, ({ visit }) => !open.parallel || !visit.commands.has(key));
  const [chosen = first] = fresh;
  chosen.visit.commands.add(key);
  const isDoubtful = open.parallel && !isAbsolute(command.folders.at(-1) ?? "");
  const rivals = isDoubtful ? fresh.slice(1).filter(({ visit }) => !open.isStart(visit)) : [];
  return { ...chosen, rivals: rivals.map(({ folder }) => folder) };
}

function firstInEachFolder(candidates: readonly Candidate[]): Candidate[] {
  const seen = new Set<string>();
  return candidates.filter(({ folder }) => !seen.has(folder) && seen.add(folder));
}

/** Those that pass a test, unless none does. */
function narrowed(candidates: Candidate[], passes: (candidate: Candidate) => boolean): Candidate[] {
  const passing = candidates.filter(passes);
  return passing.length > 0 ? passing : candidates;
}
