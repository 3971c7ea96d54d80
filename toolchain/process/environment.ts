import { OWN_RUN_VARIABLE } from "../../schema/defaults.ts";
import type { Problem } from "../../schema/diagnostic.ts";
import { settingDropped, variableDropped } from "../dialects/dropped-flags.ts";
import { cleanFlags } from "../dialects/gnu/clean-flags.ts";

/** Never passed on, even from the user's own environment: they write a file, run a program or change our flags. */
const UNSAFE =
  /^((SUNPRO_DEPENDENCIES|DEPENDENCIES_OUTPUT)|CC_(PRINT|LOG)_\w+|CCC_OVERRIDE_OPTIONS|VS_UNICODE_OUTPUT|GCC_COMPARE_DEBUG|CXX_MODULE_MAPPER|FORCE_CLANG_DIAGNOSTICS_CRASH)$/;

/**
 * The variables that a recorded command may set: those that select the compiler, its headers or its macros. This is an
 * allowlist because countless variables load code, from LD_PRELOAD to BASH_ENV for a wrapper script.
 */
const RECORDABLE =
  /^(C?PATH|\w*INCLUDE\w*|SDKROOT|DEVELOPER_DIR|\w+_DEPLOYMENT_TARGET|CL|_CL_|GCC_EXEC_PREFIX|COMPILER_PATH|CLANG_NO_DEFAULT_CONFIG|SOURCE_DATE_EPOCH)$/;

/** Nix's compiler is a script that adds the flags in these. */
const HOLDS_FLAGS = /^NIX_CFLAGS_COMPILE/;

/** Dropped without a diagnostic: the locale, launcher settings, and the variables of Automake's `depcomp`. */
const IRRELEVANT =
  /^(LANG|LANGUAGE|LC_\w+|PWD|TMPDIR|LIBRARY_PATH|(S?CCACHE|DISTCC|ICECC)_\w+|DEPDIR|[a-z]+)$/;

const FIXED = {
  // Messages are parsed, so they must not be translated.
  LC_ALL: "C",
  LANGUAGE: "C",
  VSLANG: "1033",
  // `gcc` on the PATH may be ccache, which would write to its cache.
  CCACHE_DISABLE: "1",
  [OWN_RUN_VARIABLE]: "1",
};

type Variable = readonly [name: string, value: string];

function parse(assignment: string): Variable {
  const equals = assignment.indexOf("=");
  return [assignment.slice(0, equals), assignment.slice(equals + 1)];
}

function isPassedOn([name, value]: Variable): boolean {
  if (!HOLDS_FLAGS.test(name)) return RECORDABLE.test(name);
  const words = value.split(/\s+/).filter(Boolean);
  const { flags, forced } = cleanFlags(words, () => false);
  // guard.ts cannot check the flags that the script adds.
  const redirects = words.some((word) => /^(-B|--pref|--?sp)|@/.test(word));
  return flags.length + 2 * forced.length === words.length && !redirects;
}

/** `assignments` are a command's own, as `NAME=value`. */
export function compilerEnvironment(
  inherited: NodeJS.ProcessEnv,
  assignments: readonly string[],
): NodeJS.ProcessEnv {
  const all = [...Object.entries(inherited), ...assignments.map(parse).filter(isPassedOn)];
  return { ...Object.fromEntries(all.filter(([name]) => !UNSAFE.test(name))), ...FIXED };
}

/** Diagnostics for the assignments that `compilerEnvironment` drops. */
export function variableProblems(assignments: readonly string[]): Problem[] {
  return assignments.map(parse).flatMap((variable) => {
    const [name] = variable;
    if (isPassedOn(variable)) return [];
    if (name === "CCC_OVERRIDE_OPTIONS" || HOLDS_FLAGS.test(name)) return settingDropped(name);
    return IRRELEVANT.test(name) || UNSAFE.test(name) ? [] : variableDropped(name);
  });
}
