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
