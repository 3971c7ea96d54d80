// Vitest's global set-up: one Neo4j for the whole run, started when the first test asks for it through neo4j.ts.
import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";

export default async function setup(project) {
  let started;
  const desk = createServer(async (_, response) => {
    started ??= startNeo4j();
    response.end(JSON.stringify(await started.catch((error) => ({ error: error.message }))));
  });
  await once(desk.listen(0, "127.0.0.1"), "listening");
  project.provide("neo4jDesk", `http://127.0.0.1:${desk.address().port}/`);
  return async () => {
    desk.close();
    await (await started?.catch(() => undefined))?.stop?.();
  };
}

async function startNeo4j() {
  const { NEO4J_TEST_URI, NEO4J_USERNAME = "neo4j", NEO4J_PASSWORD = "includemap" } = process.env;
  if (NEO4J_TEST_URI) return { uri: NEO4J_TEST_URI, username: NEO4J_USERNAME, password: NEO4J_PASSWORD };
  const password = randomUUID();
  return { username: "neo4j", password, ...(await (dockerAnswers() ? inContainer : launched)(password)) };
}

function dockerAnswers() {
  const sockets = [
    "/var/run/docker.sock",
    join(homedir(), ".docker/run/docker.sock"),
    join(process.env.XDG_RUNTIME_DIR ?? "/run", "docker.sock"),
  ];
  if (!process.env.DOCKER_HOST && !sockets.some((path) => existsSync(path))) return false;
  return spawnSync("docker", ["info"], { stdio: "ignore", timeout: 10_000 }).status === 0;
}

async function inContainer(password) {
  const { Neo4jContainer } = await import("@testcontainers/neo4j");
  const container = await new Neo4jContainer("neo4j:5.26-community")
    .withPassword(password)
    .withTtl(0)
    .withEnvironment({
      NEO4J_dbms_usage__report_enabled: "false",
      NEO4J_server_memory_heap_max__size: "512m",
    })
    .start();
  return { uri: container.getBoltUri().replace(/\/$/, ""), stop: () => container.stop() };
}

async function launched(password) {
  const { launchNeo4j } = await import("../../scripts/neo4j/launch.js");
  const home = mkdtempSync(join(tmpdir(), "includemap-neo4j-"));
  const { uri, stop } = await launchNeo4j({ home, password, small: true });
  return {
    uri,
    async stop() {
      await stop("SIGKILL");
      rmSync(home, { recursive: true, force: true });
    },
  };
}
