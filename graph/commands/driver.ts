// What a compiler's driver makes of its own name and of its input's.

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

/** As `-x` names it. `named` is the value of the command's own `-x`. */
export function languageFor(program: string, source: string, named: string | undefined): string {
  if (named !== undefined && named !== "none") return named.replace(/-(\w+-)?header$|-module$/, "");
  const language = LANGUAGES[source.slice(source.lastIndexOf("."))] ?? "c++";
  return language === "c" && /\+\+|cxx|icp[xc]/.test(programName(program)) ? "c++" : language;
}

/** The name of a program, without its folder and `.exe`, in lower case. */
export function programName(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1).toLowerCase();
  return name.endsWith(".exe") ? name.slice(0, -".exe".length) : name;
}
