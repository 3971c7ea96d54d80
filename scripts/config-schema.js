// Writes the config file's JSON schema into the package, where editors can be pointed to it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { configJsonSchema } from "../dist/schema/config/config.js";
import { root } from "./project.js";

writeFileSync(join(root, "dist/config.schema.json"), `${JSON.stringify(configJsonSchema(), null, 2)}\n`);
