import type { FirstRead } from "../../proof/project.ts";

interface Bisection {
  /** Whether the header compiles after these files. */
  readonly works: (before: readonly FirstRead[]) => Promise<boolean>;
  /** Whether the header could include this file. */
  readonly isUsable: (firstRead: FirstRead) => boolean;
}

/** The files that a unit finished reading before this one. An unusable file is replaced by its includes. */
function predecessorsOf(firstRead: FirstRead, isUsable: Bisection["isUsable"]): FirstRead[] {
  const { parent } = firstRead;
  if (parent === null) return [];
  const earlierSiblings = parent.children.slice(0, parent.children.indexOf(firstRead));
  return [...predecessorsOf(parent, isUsable), ...usableAmong(earlierSiblings, isUsable)];
}

function usableAmong(firstReads: readonly FirstRead[], isUsable: Bisection["isUsable"]): FirstRead[] {
  return firstReads.flatMap((firstRead) =>
    isUsable(firstRead) ? [firstRead] : usableAmong(firstRead.children, isUsable),
  );
}

/**
 * For errors that name no symbol. Bisects the files read before a header to find a few that make it compile, then
 * replaces each with its deepest include that still works.
 */
export async function bisectPredecessors(
  header: FirstRead,
  { works, isUsable }: Bisection,
): Promise<FirstRead[] | undefined> {
  let earlier = predecessorsOf(header, isUsable);
  if (earlier.length === 0 || !(await works(earlier))) return undefined;
  let needed: FirstRead[] = [];
  while (earlier.length > 0 && (needed.length === 0 || !(await works(needed)))) {
    const later = needed;
    const length = await shortestPrefix(earlier, (prefix) => works([...prefix, ...later]));
    needed = [...earlier.slice(length - 1, length), ...needed];
    earlier = earlier.slice(0, length - 1);
  }
  for (let index = 0; index < needed.length; ) {
    const others = needed;
    const worksInstead = (instead: readonly FirstRead[]): Promise<boolean> =>
      works(others.toSpliced(index, 1, ...instead));
    const below = usableAmong(needed[index]?.children ?? [], isUsable);
    const length =
      below.length > 0 && (await worksInstead(below)) ? await shortestPrefix(below, worksInstead) : 0;
    const deeper = below.slice(length - 1, length);
    if (length > 0 && (await worksInstead(deeper))) needed = needed.toSpliced(index, 1, ...deeper);
    else index++;
  }
  return needed;
}

/** The length of the shortest working prefix. The full list must work, and the empty one must not. */
async function shortestPrefix(
  firstReads: readonly FirstRead[],
  works: (prefix: readonly FirstRead[]) => Promise<boolean>,
): Promise<number> {
  let [failing, working] = [0, firstReads.length];
  while (working - failing > 1) {
    const middle = (failing + working) >> 1;
    if (await works(firstReads.slice(0, middle))) working = middle;
    else failing = middle;
  }
  return working;
}
