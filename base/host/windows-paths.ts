// A build from Windows writes paths with backslashes and in any letter case. Other systems must convert them.

import { existsSync } from "node:fs";
import { entriesOf } from "./folders.ts";
import { inFolder } from "./paths.ts";

/** A path in a folder, as this file system spells it. */
export function localPath(folder: string, path: string): string {
  return inFolder(folder, localSpelling(folder, path));
}

/** The spelling of a path that exists only with `/` for `\` or in another letter case. Any other stays as it is. */
export function localSpelling(folder: string, path: string): string {
  if (existsSync(inFolder(folder, path))) return path;
  const steps = path.split(/[\\/]/);
  let spelling = steps[0] === "" ? "/" : "";
  for (const step of steps.filter((name) => name !== "")) {
    const name = nameIn(inFolder(folder, spelling), step);
    if (name === undefined) return path;
    spelling += spelling === "" || spelling === "/" ? name : `/${name}`;
  }
  return spelling;
}

function nameIn(folder: string, wanted: string): string | undefined {
  if (existsSync(inFolder(folder, wanted))) return wanted;
  return entriesOf(folder).find(({ name }) => name.toLowerCase() === wanted.toLowerCase())?.name;
}

/** Turns the backslashes of a command's paths into slashes. Those in macro definitions stay. */
export function withSlashes(words: readonly string[]): string[] {
  const definesMacro = (index: number): boolean =>
    /^[-/]D/.test(words[index] ?? "") || /^[-/]D$/.test(words[index - 1] ?? "");
  return words.map((word, index) => (definesMacro(index) ? word : word.replaceAll("\\", "/")));
}
