// Diagnostics for flags and variables that are not passed to the compiler.
import type { Problem } from "../../schema/diagnostic.ts";

export const MODULE_FLAGS_DROPPED: Problem = {
  code: "module-flags-dropped",
  severity: "note",
  message: "flags for modules were left out, so every #include is read as text and no import is followed",
};

export function loadingFlagDropped(flag: string): Problem {
  return {
    code: "flag-dropped",
    severity: "note",
    message: `${flag.replace(/=.*/s, "")} was left out, since it loads or runs another program`,
  };
}

/** For a flag or a variable whose removal may change the graph. */
export function settingDropped(name: string): Problem {
  return {
    code: "setting-dropped",
    severity: "warning",
    message: `${name} was left out, since it can make the compiler do anything`,
    remedy: "if it affects includes, pass the equivalent flags with --add-flag",
  };
}

export function variableDropped(name: string): Problem {
  return {
    code: "variable-dropped",
    severity: "note",
    message: `the recorded variable ${name} was left out, since only those known to affect includes are passed on`,
    remedy: "if the compiler needs it, set it for includemap itself",
  };
}
