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
 * The unit with the folders of its `CPATH` and kin as the flags that gcc and clang take them for: the last `-I` and the
 * last `-isystem`. Other tools read no variables from a database. They stay, empty, to keep inherited values out.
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

/** An empty item is the working folder. One that a flag would read as more than a name gets `./`. */
function foldersIn(list: string | undefined): string[] {
  if (!list) return [];
  const isFromWindows = /;|^[A-Za-z]:\\/.test(list);
  return list.split(isFromWindows ? ";" : ":").map((folder) => folder.replace(/^(?=[-=@$]|$)/, "./"));
}
