import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./project.js";

rmSync(join(root, "dist"), { recursive: true, force: true });
run(process.execPath, "scripts/codegen.js");
run(process.execPath, "node_modules/typescript/bin/tsc");
run(process.execPath, "scripts/config-schema.js");
run(process.execPath, "scripts/bundle-command.js");
run(process.execPath, "node_modules/vite/bin/vite.js", "build", "--logLevel", "warn");
chmodSync(join(root, "dist/cli/main.js"), 0o755);
writeFileSync(join(root, "dist/.built"), "");
