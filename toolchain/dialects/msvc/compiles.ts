import { win32 } from "node:path";
import { localSpelling } from "../../../base/host/windows-paths.ts";
import { MAX_WORDS, TOO_MANY_WORDS } from "../../process/limits.ts";
import type { Compile } from "../dialect.ts";
import type { Option } from "../gnu/options.ts";
import { isInput, parseMsvcOptions, SOURCE_SUFFIX } from "./options.ts";

const PATH_FLAGS = new Set(["/I", "/external:I", "/imsvc", "/FI"]);

/** Finds the sources of a cl or clang-cl command, and gives each the command without the other inputs. */
export function compilesIn(
  flags: readonly string[],
  { directory, file }: { readonly directory: string; readonly file: string | undefined },
): Compile[] | { reason: string } {
  const options = parseMsvcOptions(flags).filter(({ flag }) => flag !== "/link" && flag !== "--");
  const given = new Set(options.map(({ flag }) => flag));
  const has = (...names: string[]): boolean => names.some((name) => given.has(name));
  if (has("/cc1")) return { reason: "inner steps of clang (-cc1)" };
  if (has("/?", "/help", "/-version", "/###")) return { reason: "compiler queries" };

  const inputs = options.filter(isInput);
  if (inputs.length === 0 && file !== undefined && SOURCE_SUFFIX.test(file)) {
    return compilesIn([...options.flatMap(({ words }) => words), "--", file], { directory, file: undefined });
  }
  const sources = inputs.filter(
    ({ flag, value = "" }) =>
      flag !== "" ||
      SOURCE_SUFFIX.test(value) ||
      (has("/TC", "/TP") && !/\.(obj|o|lib|res|def)$/i.test(value)),
  );
  if (sources.length === 0) return { reason: inputs.length === 0 ? "compiler queries" : "link steps" };

  const common = options
    .filter((option) => !isInput(option))
    .flatMap((option) => localWords(option, directory));
  if (sources.length * common.length > MAX_WORDS) return TOO_MANY_WORDS;
  const output = options
    .findLast(({ flag }) => flag === "/Fo" || flag === "/o")
    ?.value?.replaceAll("\\", "/");
  return sources.map(({ flag, value = "" }) => {
    const source = localSpelling(directory, value);
    const implied = `${win32.parse(source).name}.obj`;
    const isFolder = output === undefined || output.endsWith("/");
    const input = flag === "" ? [...(/^[-/]/.test(source) ? ["--"] : []), source] : [flag + source];
    return {
      source,
      object: has("/c") ? (isFolder ? (output ?? "") + implied : output) : undefined,
      flags: [...common, ...input],
    };
  });
}

function localWords({ flag, value, words }: Option, directory: string): readonly string[] {
  if (value === undefined || !PATH_FLAGS.has(flag)) return words;
  const path = localSpelling(directory, value);
  return path === value ? words : [flag + path];
}
