// What a compiler driver infers from its own name and its input's name.
import { nameOf } from "../../base/paths.ts";

const LANGUAGES: Record<string, string> = {
  ".c": "c",
  ".h": "c",
  ".m": "objective-c",
  ".mm": "objective-c++",
  ".M": "objective-c++",
  ".S": "assembler-with-cpp",
  ".sx": "assembler-with-cpp",
  ".cu": "cuda",
  ".hip": "hip",
  ".cl": "cl",
};

function languageFor(program: string, source: string, named: string | undefined): string {
  if (named !== undefined && named !== "none") return named.replace(/-(\w+-)?header$|-module$/, "");
  const language = LANGUAGES[source.slice(source.lastIndexOf("."))] ?? "c++";
  return language === "c" && /\+\+|cxx|icp[xc]/.test(programName(program)) ? "c++" : language;
}

/** The language in which a command compiles its source, as `-x` names it. Only a `-x` before the source counts. */
export function languageOfCommand([program = "", ...words]: readonly string[], source: string): string {
  const end = words.findLastIndex((word, at) => nameOf(word) === nameOf(source) && words[at - 1] !== "-o");
  const named = words
    .slice(0, end === -1 ? undefined : end)
    .flatMap((word, at) => {
      if (words[at - 1]?.startsWith("-X")) return [];
      const joined = /^(?:-x|--language=?)(.*)/s.exec(word)?.[1];
      return joined === "" ? (words[at + 1] ?? []) : (joined ?? []);
    })
    .at(-1);
  return languageFor(words.includes("--driver-mode=g++") ? "g++" : program, source, named);
}

/** The name of a program, without its folder and `.exe`, in lower case. */
export function programName(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1).toLowerCase();
  return name.endsWith(".exe") ? name.slice(0, -".exe".length) : name;
}

/** Whether a program is cl.exe or a driver named after it, such as `clang-cl-19`. */
export function isNamedLikeCl(program: string): boolean {
  return /(^|-)cl(-[\d.]+)?$/.test(programName(program));
}
