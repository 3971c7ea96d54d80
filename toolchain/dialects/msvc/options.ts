import { existsSync } from "node:fs";
import type { Option } from "../gnu/options.ts";

export const SOURCE_SUFFIX = /\.(c|cc|cp|cpp|cxx|c\+\+|ixx|cppm|cu)$/i;

/** Flags whose value follows in the same word or in the next. */
const JOINED_OR_SEPARATE =
  /^[-/](external:I|imsvc|winsysroot|vctools(?:dir|version)|winsdk(?:dir|version)|diasdkdir|F[IU]|AI|T[cp]|[IDU]|F[a-z]:)(.*)$/s;
/** Flags whose value is the next word. */
const SEPARATE =
  /^[-/](o|sourceDependencies(:directives)?|scanDependencies|ifc(Output|SearchDir|Map)|reference|header(Unit|Name)(:\w+)?|experimental:log|analyze:(log|plugin|ruleset|stacksize|max_paths)|-serialize-diagnostics|-config|X(clang|cuda-ptxas|flang)|m(llvm|mlir|eabi|thread-model)|ccc-install-dir|gen-cdb-fragment-path|f(debug-compilation-dir|module-implementation-of)|object-file-name|target|vfsoverlay|resource-dir|x)$/;
const NAMES_A_PATH = /^\/(F[a-zIRU]|T[cp]|Y[cu]|[IDU]|clang:|external:|imsvc)/;

/** Normalizes each flag to start with `/`. `/link` consumes all remaining arguments. */
export function parseMsvcOptions(words: readonly string[]): Option[] {
  const options: Option[] = [];
  let onlyInputsFollow = false;
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? "";
    const next = words[index + 1];
    const [, name, joined] = JOINED_OR_SEPARATE.exec(word) ?? [];
    const flag = `/${name?.replace(/:$/, "") ?? word.slice(1)}`;
    if (onlyInputsFollow || !/^[-/]/.test(word) || isPosixPath(word)) {
      options.push({ flag: "", value: word, words: [word] });
    } else if (word === "--") {
      options.push({ flag: word, words: [word] });
      onlyInputsFollow = true;
    } else if (flag === "/link") {
      return [...options, { flag, words: words.slice(index) }];
    } else if (next !== undefined && takesValue(word)) {
      options.push({ flag, value: next, words: [word, next] });
      index++;
    } else if (name === undefined && /^\/Fo./.test(flag)) {
      options.push({ flag: "/Fo", value: word.slice(3), words: [word] });
    } else {
      options.push({ flag, value: joined, words: [word] });
    }
  }
  return options;
}

export function isInput({ flag }: Option): boolean {
  return flag === "" || flag === "/Tc" || flag === "/Tp";
}

/** Whether the next word is this flag's value. */
export function takesValue(word: string): boolean {
  return JOINED_OR_SEPARATE.exec(word)?.[2] === "" || SEPARATE.test(word);
}

/** Outside Windows an absolute path starts with `/`, like a flag. */
function isPosixPath(word: string): boolean {
  return (
    /^\/[^/]*\//.test(word) &&
    /\.\w[\w+]*$/.test(word) &&
    (existsSync(word) || (SOURCE_SUFFIX.test(word) && !NAMES_A_PATH.test(word)))
  );
}
