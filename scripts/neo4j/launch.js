import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import neo4j from "neo4j-driver";
import { installLacking } from "../install.js";
import { TOOLS } from "../system-tools.js";
import { runJava, setFirstPassword, writeSettings } from "./home.js";
import { neo4jJars } from "./jars.js";

/**
 * Starts Neo4j on loopback with its data in `home`, and waits until it answers to the password. Port 0 is any free
 * one. Aborting `signal` stops it, as `stop` does.
 */
export async function launchNeo4j({ home, password, host = "127.0.0.1", port = 0, small = false, signal }) {
  installLacking([TOOLS.java]);
  const server = { home, password, host, small, jars: await neo4jJars(), port: await freePort(host, port) };
  writeSettings(server, { authenticates: true });
  await setFirstPassword(server);
  try {
    return await start(server, { authenticates: true, signal });
  } catch (error) {
    if (error.code !== "Neo.ClientError.Security.Unauthorized") throw error;
    await replacePassword(server, signal);
    return start(server, { authenticates: true, signal });
  }
}

/** The port, or for 0 some port, if nothing listens there. */
export async function freePort(host = "127.0.0.1", port = 0) {
  const probe = createServer().listen(port, host.replace(/^\[|\]$/g, ""));
  await once(probe, "listening").catch((error) => {
    throw new Error(`cannot listen on ${host}:${port} (${error.code}); name another port in NEO4J_URI`);
  });
  const chosen = probe.address().port;
  await once(probe.close(), "close");
  return chosen;
}

async function start(server, { authenticates, signal }) {
  signal?.throwIfAborted();
  writeSettings(server, { authenticates });
  const folders = [`--home-dir=${server.home}`, `--config-dir=${join(server.home, "conf")}`];
  const java = runJava(server, "org.neo4j.server.CommunityEntryPoint", ...folders, "--console-mode");
  const stop = async (how = "SIGTERM") => {
    java.child.kill(how);
    await java.ended;
  };
  signal?.addEventListener("abort", () => stop());
  const running = { uri: `bolt://${server.host}:${server.port}`, ended: java.ended, stop };
  try {
    await new Promise((resolve, reject) => {
      java.child.stdout.on("data", () => /\bStarted\.$/m.test(java.output()) && resolve());
      java.ended.then(({ output }) => reject(new Error(`Neo4j did not start:\n${output}`)), reject);
    });
    // The first query loads the planner, which takes seconds. No client should have to wait for that.
    await runCypher(running.uri, server.password, "MATCH (node) RETURN count(node)");
    return running;
  } catch (error) {
    await stop();
    throw error;
  }
}

/** The data was made with another password. Neo4j's way to set a new one is a start without authentication. */
async function replacePassword(server, signal) {
  console.error("The password differs from that of the last start. Setting the new one.");
  const open = await start(
    { ...server, port: await freePort(server.host) },
    { authenticates: false, signal },
  );
  try {
    const change = "ALTER USER neo4j SET PASSWORD $password CHANGE NOT REQUIRED";
    await runCypher(open.uri, server.password, change, { password: server.password });
  } finally {
    await open.stop();
  }
}

async function runCypher(uri, password, query, parameters = {}) {
  const driver = neo4j.driver(uri, neo4j.auth.basic("neo4j", password), { telemetryDisabled: true });
  try {
    await driver.executeQuery(query, parameters);
  } finally {
    await driver.close();
  }
}
