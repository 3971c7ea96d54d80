// A Neo4j home folder: its settings, its first password, and the Java processes that run in it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { tool } from "../system-tools.js";

const OPENED = ["java.nio", "java.io", "sun.nio.ch"].map(
  (name) => `--add-opens=java.base/${name}=ALL-UNNAMED`,
);

/** With few cores, Java's optimising compiler takes more time from a start and a load than it gives back. */
const QUICK_COMPILER = "-XX:TieredStopAtLevel=1";

function tuning(small) {
  if (small) return ["-Xmx512m", "-XX:+UseSerialGC", QUICK_COMPILER];
  return ["-Xmn256m", "-XX:+UseParallelGC", ...(availableParallelism() <= 2 ? [QUICK_COMPILER] : [])];
}

export function writeSettings({ home, host, port, small }, { authenticates }) {
  const settings = {
    "server.bolt.enabled": true,
    "server.bolt.listen_address": `${host}:${port}`,
    "server.bolt.advertised_address": `${host}:${port}`,
    "server.bolt.telemetry.enabled": false,
    "server.http.enabled": false,
    "server.https.enabled": false,
    "server.memory.pagecache.size": small ? "64m" : "512m",
    "db.tx_log.preallocate": false,
    "db.tx_log.rotation.retention_policy": "keep_none",
    "dbms.usage_report.enabled": false,
    "dbms.security.auth_enabled": authenticates,
    "dbms.security.auth_minimum_password_length": 1,
  };
  mkdirSync(join(home, "conf"), { recursive: true, mode: 0o700 });
  const lines = Object.entries(settings).map(([name, value]) => `${name}=${value}\n`);
  writeFileSync(join(home, "conf/neo4j.conf"), lines.join(""));
}

/** Starts a Java class of Neo4j's. `ended` tells its exit status and the end of its output. */
export function runJava({ home, jars, small }, ...words) {
  const flags = [...OPENED, ...tuning(small), "-Dfile.encoding=UTF-8", "-cp", join(jars, "*")];
  const child = spawn(tool("java"), [...flags, ...words], {
    cwd: home,
    env: { ...process.env, NEO4J_HOME: home, NEO4J_CONF: join(home, "conf") },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      output = (output + text).slice(-20_000);
    });
  }
  // So that a crash of this process leaves no server behind.
  const stop = () => child.kill();
  process.on("exit", stop);
  const ended = once(child, "close")
    .then(([status]) => ({ status, output }))
    .finally(() => process.off("exit", stop));
  return { child, ended, output: () => output };
}

/** Has an effect only before the first start. The password goes in a file, since anyone can read a command line. */
export async function setFirstPassword(server) {
  if (existsSync(join(server.home, "data/databases/system"))) return;
  const file = join(server.home, "conf/password.arguments");
  const quoted = `"${server.password.replace(/["\\]/g, "\\$&")}"`;
  writeFileSync(file, `dbms set-initial-password -- ${quoted}\n`, { mode: 0o600 });
  try {
    const { status, output } = await runJava(server, "org.neo4j.cli.AdminTool", `@${file}`).ended;
    if (status !== 0) throw new Error(`cannot set the password:\n${output.replaceAll(server.password, "…")}`);
  } finally {
    rmSync(file);
  }
}
