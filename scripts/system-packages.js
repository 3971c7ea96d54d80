// Installs what the tests need where it can, and otherwise names it.
import { installLacking } from "./install.js";
import { PLATFORM_TOOLS, TOOLS } from "./system-tools.js";

installLacking(Object.values({ ...TOOLS, ...(process.argv.includes("--platforms") && PLATFORM_TOOLS) }));
