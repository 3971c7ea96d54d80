import { dirname, isAbsolute } from "node:path";
import { digestOf } from "../../../base/host/digest.ts";
import { isInside } from "../../../base/host/paths.ts";
import type { ReadContext } from "../reader.ts";
import { expandWord } from "./expand.ts";
import { changeFolder, type OpenFolders, type Visit } from "./open-folders.ts";
import { MARK, type SimpleCommand } from "./shell.ts";

interface ChosenFolder {
  readonly folder: string;
  /** With folder-dependent words such as `$PWD` expanded. */
  readonly words: readonly string[];
  /** Other folders that fit as well. */
  readonly alternatives: readonly string[];
}

interface Candidate {
  readonly visit: Visit;
  readonly folder: string;
  readonly words: readonly string[];
  /** The source, or the response file that may name it. */
  readonly source: string | undefined;
  /** Empty without `-o`. */
  readonly object: string;
}

interface LogState {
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

/** Finds the folder in which a command ran: the one in which its source and its object's folder exist. */
export function chooseFolder(command: SimpleCommand, state: LogState): ChosenFolder {
  const { open, context } = state;
  const candidatesIn = (visits: readonly Visit[]): Candidate[] =>
    firstInEachFolder(visits.map((visit) => candidateIn(visit, command, state)));
  const hasSource = ({ folder, source }: Candidate): boolean =>
    source !== undefined && context.exists(folder, source);

  const all = candidatesIn(open.visits);
  const [likeliest] = all;
  if (likeliest === undefined) throw new Error("a log always has a folder to start in");
  const found = amongOpen(all.filter(hasSource), command, state);
  const silent = candidatesIn(open.silent).filter(hasSource);
  const fitting = silent.length > 0 ? amongSilent(silent, found, context) : found;
  const guessed = (): Candidate | undefined => {
    for (const visit of open.guesses()) {
      const candidate = candidateIn(visit, command, state);
      if (hasSource(candidate)) return candidate;
    }
    return undefined;
  };
  const [chosen = guessed() ?? likeliest, ...alternatives] = fitting;
  return {
    folder: chosen.folder,
    words: chosen.words,
    alternatives: alternatives.map(({ folder }) => folder),
  };
}

function candidateIn(visit: Visit, command: SimpleCommand, { variables, context }: LogState): Candidate {
  const scope = (folder: string) => ({ folder, variables, exists: context.exists });
  const folder = command.folders.reduce(
    (from, path) => changeFolder(from, expandWord(path, scope(from)).replaceAll(MARK, "")),
    visit.folder,
  );
  const within = scope(folder);
  const words = command.words.map((word) => expandWord(word, within));
  const source = sourceIn(words, context) ?? words.find((word) => word.startsWith("@"))?.slice(1);
  const object = words.includes("-o") ? (words[words.lastIndexOf("-o") + 1] ?? "") : "";
  return { visit, folder, words, source, object };
}

/** Ranks the open folders that have the source: the choice first, then the alternatives. */
function amongOpen(fitting: Candidate[], command: SimpleCommand, { open, context }: LogState): Candidate[] {
  const [first] = fitting;
  if (first === undefined || fitting.length < 2) return fitting;

  // A make runs a command once, so the same command again belongs to another folder.
  const key = digestOf([...command.folders, ...command.words].join(MARK));
  const isInner = ({ visit }: Candidate): boolean => !open.isStart(visit);
  const left =
    !open.parallel && isInner(first) ? fitting : narrowed(withObjectFolder(fitting, context), isInner);
  const [chosen = first, ...others] = narrowed(
    left,
    ({ visit }) => !open.parallel || !visit.commands.has(key),
  );
  const isRepeated = chosen.visit.commands.has(key);
  chosen.visit.commands.add(key);
  if (isAbsolute(command.folders.at(-1) ?? "")) return [chosen];
  if (open.parallel) return [chosen, ...others.filter(isInner)];
  // Under -j a make can keep running beside its only sub-make. A repeated command is the only sign of that.
  const isSubMake = (chosen.visit.level ?? 0) > 0;
  return isRepeated && isSubMake && !isAbsolute(chosen.source ?? "") ? [chosen, ...others] : [chosen];
}

/** Ranks folders when make does not print them: prefers the latest that has not built this object yet. */
function amongSilent(silent: Candidate[], open: Candidate[], context: ReadContext): Candidate[] {
  const targetOf = ({ source, object }: Candidate): string => digestOf(`${source}${MARK}${object}`);
  const isUnbuilt = (candidate: Candidate): boolean => !candidate.visit.targets.has(targetOf(candidate));
  // An absolute source resolves from every folder, so only a folder that contains it is an alternative.
  if (silent.some(({ source = "" }) => isAbsolute(source))) {
    const holders = silent.filter(({ folder, source = "" }) => isInside(folder, source));
    return firstInEachFolder([...open, ...holders]);
  }
  const fitting = firstInEachFolder([...silent, ...open]);
  const [chosen] = narrowed(withObjectFolder(fitting, context), isUnbuilt);
  if (chosen === undefined) return [];
  const finished = silent.slice(fitting.indexOf(chosen) + 1).filter((earlier) => !isUnbuilt(earlier));
  chosen.visit.targets.add(targetOf(chosen));
  return [chosen, ...fitting.filter((other) => other !== chosen && !finished.includes(other))];
}

function withObjectFolder(candidates: Candidate[], { exists }: ReadContext): Candidate[] {
  return narrowed(candidates, ({ folder, object }) => exists(folder, dirname(object)));
}

function firstInEachFolder(candidates: readonly Candidate[]): Candidate[] {
  const seen = new Set<string>();
  return candidates.filter(({ folder }) => !seen.has(folder) && seen.add(folder));
}

/** Filters the candidates, unless that would leave none. */
function narrowed(candidates: Candidate[], passes: (candidate: Candidate) => boolean): Candidate[] {
  const passing = candidates.filter(passes);
  return passing.length > 0 ? passing : candidates;
}
