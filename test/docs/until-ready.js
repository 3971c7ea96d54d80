// Runs includemap as a reader of the manual would: a command that waits for ever gets Ctrl-C once it is ready.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { root } from "../../scripts/project.js";

const words = process.argv.slice(2);
const child = spawn(process.execPath, [join(root, "dist/cli/main.js"), ...words], {
  stdio: ["inherit", "inherit", "pipe"],
});
let told = "";
child.stderr.on("data", (text) => {
  process.stderr.write(text);
  told += text;
  if (!child.killed && /Ctrl-C|Watching for changes/.test(told)) child.kill("SIGINT");
});
child.on("close", (code) => {
  // The example has a cycle, and a header that needs an include.
  const found = code === 1 && ["check", "lint"].includes(words[0]);
  process.exitCode = found || (child.killed && code === 130) ? 0 : (code ?? 1);
});
