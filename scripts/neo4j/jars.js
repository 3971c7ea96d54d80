// Neo4j is under the GPL. It is fetched to a cache outside the project, and runs as a process of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { installLacking } from "../install.js";
import { TOOLS, tool } from "../system-tools.js";

export const NEO4J_VERSION = "5.26.30";

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "includemap");
const POM = fileURLToPath(new URL("pom.xml", import.meta.url));

/** The folder of Neo4j's jars. Maven fills it on first use. */
export async function neo4jJars() {
  const folder = join(CACHE, `neo4j-${NEO4J_VERSION}`);
  if (existsSync(folder)) return folder;
  installLacking([TOOLS.maven]);
  console.error(`Fetching Neo4j ${NEO4J_VERSION} into ${folder}`);
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${folder}.draft-`);
  try {
    await copyJars(draft);
    renameSync(draft, folder);
  } catch (error) {
    // Another launcher may have been quicker.
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

async function copyJars(folder) {
  const words = [
    ...["--batch-mode", "--quiet", "--file", POM],
    "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies",
    ...[`-Dneo4j.version=${NEO4J_VERSION}`, "-DincludeScope=runtime", `-DoutputDirectory=${folder}`],
  ];
  const [status] = await once(spawn(tool("maven"), words, { cwd: folder, stdio: ["ignore", 2, 2] }), "exit");
  if (status !== 0) throw new Error("Maven could not fetch Neo4j; its messages are above");
}
