const INCLUDE_VARIABLE =
  /^(CPATH|(C|CPLUS|OBJC|OBJCPLUS)_INCLUDE_PATH|GCC_EXEC_PREFIX|COMPILER_PATH|SDKROOT|DEVELOPER_DIR|\w+_DEPLOYMENT_TARGET|INCLUDE|EXTERNAL_INCLUDE|CL|_CL_|CLANG_NO_DEFAULT_CONFIG|NIX_CFLAGS_COMPILE\w*)=./s;

/** Whether a `NAME=value` can change which headers a compiler finds. */
export function affectsIncludes(variable: string): boolean {
  return INCLUDE_VARIABLE.test(variable);
}

/** The variables that a record or a cache may store, as `NAME=value`. The others may be secrets. */
export function includeVariables(variables: NodeJS.ProcessEnv): string[] {
  return Object.entries(variables)
    .map(([name, value]) => `${name}=${value ?? ""}`)
    .filter(affectsIncludes)
    .sort();
}

export function parseVariables(assignments: readonly string[]): NodeJS.ProcessEnv {
  return Object.fromEntries(assignments.map((text) => text.split(/=(.*)/s, 2)));
}

/** Uses `env`, since compile_commands.json has no key for variables and other tools reject unknown keys. */
export function withVariables(environment: readonly string[], words: readonly string[]): readonly string[] {
  return environment.length > 0 ? ["env", ...environment, ...words] : words;
}

/** A variable as a command's compiler sees it: the command's own value, or else ours. Empty if neither has one. */
export function variableOf(
  { environment }: { readonly environment: readonly string[] },
  name: string,
): string {
  const own = environment.findLast((variable) => variable.startsWith(`${name}=`));
  return own?.slice(name.length + 1) ?? process.env[name] ?? "";
}
