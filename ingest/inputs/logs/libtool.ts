import { programName } from "../../../toolchain/commands/driver.ts";

/** What libtool prints in front of each compile that it runs. */
export const LIBTOOL_ECHO = /^\S*libtool: compile:\s*/;

const OWN_FLAGS = /^-(Xcompiler|no-suppress|prefer-(non-)?pic|shared|static)$/;

/** Extracts the compiler command from `libtool --mode=compile`. */
export function libtoolRequest(words: readonly string[]): string[] | undefined {
  if (!/libtool$/.test(programName(words[0] ?? "")) || !words.includes("--mode=compile")) return undefined;
  const compiler = words.findIndex(
    (word, index) => index > 0 && !word.startsWith("-") && words[index - 1] !== "--tag",
  );
  return words
    .slice(compiler)
    .filter((word) => !OWN_FLAGS.test(word))
    .flatMap((word) => (word.startsWith("-Wc,") ? word.split(",").slice(1) : word));
}
