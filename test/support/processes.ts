import { readdirSync, readFileSync } from "node:fs";

/** The ids of the processes whose command line holds this text. */
export function processesWith(text) {
  const commandLine = (id) => {
    try {
      return readFileSync(`/proc/${id}/cmdline`, "utf8");
    } catch {
      return "";
    }
  };
  return readdirSync("/proc").filter((id) => /^\d+$/.test(id) && commandLine(id).includes(text));
}

/** Stops a process for as long as some work takes. Its connections stay open, and it answers none. */
export async function whileFrozen(child, work) {
  child.kill("SIGSTOP");
  try {
    return await work();
  } finally {
    child.kill("SIGCONT");
  }
}
