// `npm run neo4j`: Neo4j Community in the foreground, on loopback, without Docker.
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { root, run } from "../project.js";
import { NEO4J_VERSION } from "./jars.js";

const USAGE = `Usage: npm run neo4j -- [--data DIR] [--small]

  --data DIR      where the database is kept (default: a folder for each port in ~/.local/share/includemap)
  --small         start sooner and use less memory, for small graphs
  NEO4J_URI       the address to listen on (default: bolt://127.0.0.1:7687)
  NEO4J_PASSWORD  the password of the user neo4j (default: includemap)`;

const LONGEST_STOP_MILLISECONDS = 60_000;

const stopping = new AbortController();
for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, () => stopping.abort());

try {
  const { values } = parseArgs({
    options: { data: { type: "string" }, small: { type: "boolean" }, help: { type: "boolean", short: "h" } },
  });
  if (values.help) console.log(USAGE);
  else await serve(values);
} catch (error) {
  if (!stopping.signal.aborted) {
    console.error(`error: ${error.message}`);
    process.exitCode = 2;
  }
}

async function serve({ data, small }) {
  const { host, port } = addressOf(process.env.NEO4J_URI || "bolt://127.0.0.1");
  const shared = process.env.XDG_DATA_HOME || join(homedir(), ".local/share");
  const home = resolve(process.env.INIT_CWD ?? ".", data ?? join(shared, "includemap", `neo4j-${port}`));
  const password = process.env.NEO4J_PASSWORD || "includemap";
  const { launchNeo4j } = await import("./launch.js").catch(installAndRetry);
  console.error(`Starting Neo4j ${NEO4J_VERSION} Community with its data and logs in ${home}`);
  const { uri, ended, stop } = await launchNeo4j({
    home,
    password,
    host,
    port,
    small,
    signal: stopping.signal,
  });
  console.log(`Neo4j is ready at ${uri}`);
  console.error(`Use it with --store ${uri}. Press Ctrl-C to stop.`);
  // An orderly stop never ends on a full disk.
  stopping.signal.addEventListener("abort", () =>
    setTimeout(stop, LONGEST_STOP_MILLISECONDS, "SIGKILL").unref(),
  );
  const { untilPanic } = await import("./panic.js");
  const over = new AbortController();
  ended.finally(() => over.abort());
  if (await untilPanic(uri, password, over.signal)) {
    await stop("SIGKILL");
    throw new Error(
      `Neo4j has failed, and was killed so that it can recover. If the disk of ${home} is full, make room. Then start it again.`,
    );
  }
  throw new Error(`Neo4j ended:\n${(await ended).output}`);
}

/** A fresh clone has no driver yet. The query makes Node forget that the import failed. */
function installAndRetry(error) {
  if (error.code !== "ERR_MODULE_NOT_FOUND") throw error;
  run(process.execPath, join(root, "scripts/ensure-built.js"));
  return import("./launch.js?installed");
}

function addressOf(uri) {
  const url = URL.parse(uri);
  if (!/^(bolt|neo4j):$/.test(url?.protocol) || !/^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname)) {
    throw new Error("this server listens only on loopback; write NEO4J_URI like bolt://127.0.0.1:7687");
  }
  return { host: url.hostname === "localhost" ? "127.0.0.1" : url.hostname, port: Number(url.port || 7687) };
}
