import { OWN_RUN_VARIABLE } from "../defaults.ts";

/** Variables that make a compiler write a file, or change its flags behind our back. */
const WRITING =
  /^(DEPENDENCIES_OUTPUT|SUNPRO_DEPENDENCIES|CC_PRINT_\w+|CC_LOG_\w+|CCC_OVERRIDE_OPTIONS|VS_UNICODE_OUTPUT)$/;

/** Variables by which a recorded command could load code of its choice into the compiler. */
const LOADING = /^(LD_PRELOAD|LD_AUDIT|DYLD_INSERT_LIBRARIES)$/;

const FIXED = {
  // Messages are parsed, so they must not be translated.
  LC_ALL: "C",
  LANGUAGE: "C",
  VSLANG: "1033",
  // `gcc` on the PATH may be ccache, which would write to its cache.
  CCACHE_DISABLE: "1",
  [OWN_RUN_VARIABLE]: "1",
};

export function compilerEnvironment(
  inherited: NodeJS.ProcessEnv,
  assignments: readonly string[],
): NodeJS.ProcessEnv {
  const assigned = assignments
    .map((text) => [text.slice(0, text.indexOf("=")), text.slice(text.indexOf("=") + 1)] as const)
    .filter(([name]) => !LOADING.test(name));
  const kept = [...Object.entries(inherited), ...assigned].filter(([name]) => !WRITING.test(name));
  return { ...Object.fromEntries(kept), ...FIXED };
}
