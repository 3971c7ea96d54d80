import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { tool } from "../../scripts/system-tools.js";
import { project } from "./project.ts";

/** A real file system at `path`, for commands that run under `enter`. This process sees it at `outside`. */
export async function smallDisk(size = 4 << 20) {
  const path = project();
  const script = `"$0" -t tmpfs -o size=${size} none "$1" && echo mounted && read _`;
  const holder = spawn(tool("unshare"), ["-rm", "sh", "-c", script, tool("mount"), path], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  onTestFinished(() => holder.stdin.end());
  const [greeting] = await Promise.race([once(holder.stdout, "data"), once(holder, "exit")]);
  expect(String(greeting), "this test needs user namespaces").toBe("mounted\n");
  const outside = `/proc/${holder.pid}/root${path}`;
  const filler = `${outside}/filler`;
  return {
    path,
    outside,
    enter: (cwd) => [
      "nsenter",
      "-t",
      `${holder.pid}`,
      "-U",
      "-m",
      "--preserve-credentials",
      "env",
      "-C",
      cwd,
    ],
    fill(room = 0) {
      expect(() => writeFileSync(filler, Buffer.alloc(size + 1))).toThrow("ENOSPC");
      truncateSync(filler, statSync(filler).size - room);
    },
    empty: () => rmSync(filler),
  };
}
