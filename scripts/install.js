import { spawnSync } from "node:child_process";
import { run } from "./project.js";
import { locate } from "./system-tools.js";

const succeeds = (program, ...words) => spawnSync(program, words, { stdio: "ignore" }).status === 0;

/** What goes before a command to run it as root, if that can be done. */
function elevation() {
  if (process.getuid?.() === 0) return [];
  if (locate(["sudo"]) === undefined) return undefined;
  return process.stdin.isTTY || succeeds("sudo", "-n", "true") ? ["sudo"] : undefined;
}

/** Installs those of some tools that are lacking. Where it cannot, it names them and ends this process. */
export function installLacking(tools) {
  const lacking = () => tools.filter(({ names }) => locate(names) === undefined);
  const asRoot = lacking().length > 0 && locate(["apt-get"]) !== undefined ? elevation() : undefined;
  if (asRoot !== undefined) {
    const apt = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"];
    run(...apt, "update");
    const available = new Set(
      lacking().flatMap(({ packages }) => packages.find((name) => succeeds("apt-cache", "show", name)) ?? []),
    );
    console.error(`Installing ${[...available].join(", ")}`);
    run(...apt, "install", "-y", "--no-install-recommends", ...available);
  }
  if (lacking().length === 0) return;
  console.error("These are needed, and could not be installed here:");
  for (const { names, packages } of lacking())
    console.error(`  ${names.at(-1)} (Debian's package ${packages[0]})`);
  process.exit(1);
}
