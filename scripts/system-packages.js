// Installs what the tests need where it can, and otherwise names it.
import { spawnSync } from "node:child_process";
import { run } from "./project.js";
import { locate, TOOLS } from "./system-tools.js";

const lacking = () => Object.values(TOOLS).filter(({ names }) => locate(names) === undefined);
const succeeds = (program, ...words) => spawnSync(program, words, { stdio: "ignore" }).status === 0;

/** What goes before a command to run it as root, if that can be done. */
function elevation() {
  if (process.getuid?.() === 0) return [];
  if (locate(["sudo"]) === undefined) return undefined;
  return process.stdin.isTTY || succeeds("sudo", "-n", "true") ? ["sudo"] : undefined;
}

const asRoot = lacking().length > 0 && locate(["apt-get"]) !== undefined ? elevation() : undefined;
if (asRoot !== undefined) {
  console.error(
    `Installing what the tests need: ${lacking()
      .map(({ names }) => names[0])
      .join(", ")}`,
  );
  const apt = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"];
  run(...apt, "update");
  const available = lacking().flatMap(
    ({ packages }) => packages.find((name) => succeeds("apt-cache", "show", name)) ?? [],
  );
  run(...apt, "install", "-y", "--no-install-recommends", ...new Set(available));
}

if (lacking().length > 0) {
  console.error("The tests need these, which could not be installed here:");
  for (const { names, packages } of lacking())
    console.error(`  ${names.at(-1)} (Debian's package ${packages[0]})`);
  process.exit(1);
}
