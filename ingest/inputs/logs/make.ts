import { programName } from "../../../toolchain/commands/driver.ts";
import type { SimpleCommand } from "./shell.ts";
export interface FolderMessage {
  /** How many makes enclose this one; null for Ninja. */
  readonly level: number | null;
  readonly folder: string;
  /** Unknown in a language that the lists below lack. */
  readonly enters: boolean | undefined;
}

const MESSAGE =
  /^(\S*(?:make|ninja|waf)[\w.-]{0,40})(?:\[(\d+)\])?\s?: ([^`'"„“”«「‘]*)[`'"„“”«「‘]\s?(.+?)\s?['"“”»」’]([^'"“”»」’]*)$/i;

// A word of each translation that GNU make ships.
const ENTERING =
  /Entering|влизане|Vstupuje|Går til|betreten|entra|Siirrytään|on entre|isteach|Ulazi|Memasuki|ingresso|入ります|들어감|binnengegaan|Wejście|вход|Улазим|Vào|进入|進入/i;
const LEAVING =
  /Leaving|излизане|Opouští|Forlader|verlassen|se sale|Poistutaan|on quitte|amach|Izlazi|Meninggalkan|uscita|出ます|나감|verlaten|Opuszczenie|a sair|Saindo|выход|Напуштам|Lämnar|Залишаю|Rời|离开|離開/i;

/** Parses a possible "Entering/Leaving directory" line: any non-error from make, Ninja or waf that quotes a name. */
export function folderMessageIn(line: string): FolderMessage | undefined {
  const [, program = "", level = "0", before = "", folder, after = ""] = MESSAGE.exec(line) ?? [];
  if (folder === undefined || before.includes("***")) return undefined;
  const text = before + after;
  return {
    level: /ninja/i.test(program) ? null : Number(level),
    folder,
    enters: LEAVING.test(text) ? false : ENTERING.test(text) || undefined,
  };
}

/** A command that starts a make in another folder. */
export interface MakeCall {
  /** Each `cd`, then each `-C`. */
  readonly steps: readonly string[];
  readonly hidesFolder: boolean;
  /** False for `make clean`, `make -s`, and programs like `cmake`. */
  readonly printsCompiles: boolean;
}

const MAKE = /^(g|gnu|b|p|d|n|re|color|mingw32-)?make$/;
const CLEANING = /^(dist|real|mostly|maintainer-)?clean$/;
const QUIET = /^(-[Bikr]*s[Bikr]*|--silent|--quiet)$/;

export function makeCallIn({ words, folders }: SimpleCommand): MakeCall | undefined {
  const program = programName(words[0] ?? "");
  if (!program.endsWith("make")) return undefined;
  const isFolder = (index: number): boolean => /^(-C|--directory)$/.test(words[index - 1] ?? "");
  const named = words.flatMap((word, index) =>
    isFolder(index) ? word : (/^(?:-C|--directory=)(.+)/s.exec(word)?.[1] ?? []),
  );
  const steps = [...folders, ...named];
  if (steps.length === 0) return undefined;
  const goals = words.filter((word, index) => index > 0 && !isFolder(index) && !/^-|=/.test(word));
  const onlyCleans = goals.length > 0 && goals.every((goal) => CLEANING.test(goal));
  return {
    steps,
    hidesFolder: words.includes("--no-print-directory"),
    printsCompiles: MAKE.test(program) && !onlyCleans && !words.some((word) => QUIET.test(word)),
  };
}
