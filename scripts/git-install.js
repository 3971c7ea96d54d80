// `npm install --global git+…` prepares its clone with a second `npm install`, which inherits --global. That one puts a
// link to the temporary clone where the first is about to unpack the package, and deletes the dependencies that the
// first has unpacked there. So package.json bundles the dependencies, and the link is taken out again here.
import { existsSync, mkdirSync, realpathSync, rmSync } from "node:fs";
import { join, sep } from "node:path";
import { root } from "./project.js";

/** Does nothing unless npm is about to pack its own clone of this repository for a global install. */
export function removeLinkToClone() {
  const { npm_config_cache: cache, npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  // The second npm, which still needs the link, runs with this variable.
  if (!cache || !prefix || !name || process.env._PACOTE_NO_PREPARE_) return;
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!existsSync(installed) || !existsSync(cache)) return;
  const clone = realpathSync(root);
  if (!clone.startsWith(realpathSync(cache) + sep) || realpathSync(installed) !== clone) return;
  rmSync(installed);
  mkdirSync(installed);
}
