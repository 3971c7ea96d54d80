// Installs what the tests need where it can, and otherwise names it.
import { installLacking } from "./install.js";
import { TOOLS } from "./system-tools.js";

installLacking(Object.values(TOOLS));
