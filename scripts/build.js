import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./project.js";

rmSync(join(root, "dist"), { recursive: true, force: true });
run(process.execPath, "scripts/codegen.js");
run(process.execPath, "node_modules/typescript/bin/tsc");
run(process.execPath, "scripts/config-schema.js");
run(process.execPath, "scripts/bundle-command.js");
run(process.execPath, "node_modules/vite/bin/vite.js", "build", "--logLevel", "warn");
// Scripts that `wrap --script` wrote in the first release name the recorder by this path.
mkdirSync(join(root, "dist/ingest/commands/capture"), { recursive: true });
writeFileSync(
  join(root, "dist/ingest/commands/capture/record-main.js"),
  'import "../../capture/record-main.js";\n',
);
chmodSync(join(root, "dist/cli/main.js"), 0o755);
writeFileSync(join(root, "dist/.built"), "");
