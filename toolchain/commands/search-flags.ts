import type { UnitRecord } from "../../schema/snapshot.ts";
import { isNamedLikeCl, languageOfCommand } from "./driver.ts";

const SEARCH_VARIABLE = /^(CPATH|(?:C|CPLUS|OBJC|OBJCPLUS)_INCLUDE_PATH)=(.*)$/s;

const SYSTEM_VARIABLES = new Map([
  ["c++", "CPLUS_INCLUDE_PATH"],
  ["cuda", "CPLUS_INCLUDE_PATH"],
  ["hip", "CPLUS_INCLUDE_PATH"],
  ["objective-c", "OBJC_INCLUDE_PATH"],
  ["objective-c++", "OBJCPLUS_INCLUDE_PATH"],
]);

/**
 * Turns `CPATH` and the `*_INCLUDE_PATH` variables into trailing `-I` and `-isystem` flags, as gcc and clang do, since
 * other tools read no variables from a database. The variables stay, empty, to override inherited values.
 */
export function withSearchFlags(unit: UnitRecord, source: string): UnitRecord {
  const values = new Map<string, string>();
  const environment = unit.environment.map((variable) => {
    const [, name, value = ""] = SEARCH_VARIABLE.exec(variable) ?? [];
    if (name === undefined) return variable;
    values.set(name, value);
    return `${name}=`;
  });
  const [program = "", ...words] = unit.arguments;
  const isMsvc = isNamedLikeCl(program) || words.includes("--driver-mode=cl");
  if (values.size === 0 || isMsvc) return unit;
  const language = languageOfCommand(unit.arguments, source);
  const systemVariable = SYSTEM_VARIABLES.get(language) ?? "C_INCLUDE_PATH";
  const flags = [
    ...foldersIn(values.get("CPATH")).map((folder) => `-I${folder}`),
    ...foldersIn(values.get(systemVariable)).flatMap((folder) => ["-isystem", folder]),
  ];
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  return { ...unit, environment, arguments: [program, ...words.toSpliced(end, 0, ...flags)] };
}

/** An empty item is the working folder. A name that starts with a character special to `-I` gets `./`. */
function foldersIn(list: string | undefined): string[] {
  if (!list) return [];
  const isFromWindows = /;|^[A-Za-z]:\\/.test(list);
  return list.split(isFromWindows ? ";" : ":").map((folder) => folder.replace(/^(?=[-=@$]|$)/, "./"));
}
