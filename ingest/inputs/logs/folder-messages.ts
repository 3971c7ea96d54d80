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
