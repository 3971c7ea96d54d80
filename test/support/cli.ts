import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { join as shellJoin } from "shlex";
import { afterAll } from "vitest";
import { root } from "../../scripts/project.js";
import { project } from "./project.ts";

export const BUILT_CLI = [process.execPath, join(root, "dist/cli/main.js")];

const running = new Set();
afterAll(() => {
  // The whole group, since npm does not pass a signal on to what it runs.
  for (const child of running) process.kill(-child.pid);
});

/** Starts a program. `ended` gives its exit status and output. */
export function start([program, ...words], { cwd, env = {}, input = undefined }) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(INCLUDEMAP_|NODE_ENV$)/.test(name));
  const child = spawn(program, words, {
    cwd,
    detached: true,
    env: { ...Object.fromEntries(inherited), ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  child.stdin.on("error", () => undefined).end(input);
  running.add(child);
  const ended = once(child, "close").then(([code]) => {
    running.delete(child);
    return { code, ...output, lines: output.stdout.split("\n").slice(0, -1) };
  });
  return { child, output, ended };
}

/** Runs the built command line to its end. */
export function includemap(cwd, ...words) {
  return start([...BUILT_CLI, ...words], { cwd }).ended;
}

/** The same on a terminal, where both streams come back as `stdout`. */
export function includemapOnTerminal(cwd, ...words) {
  const command = `stty cols 120; ${shellJoin([...BUILT_CLI, ...words])}`;
  return start(["script", "-qec", command, "/dev/null"], { cwd, env: { NO_COLOR: "1" } }).ended;
}

/** Starts a command that serves, and waits for its URL. */
export async function startServer(command, options) {
  const server = start([...command, "--port", "0"], options);
  const url = await new Promise((resolve, reject) => {
    server.child.stdout.on("data", () => {
      const found = /(http:\/\/\S+\/)\n/.exec(server.output.stdout);
      if (found) resolve(found[1]);
    });
    server.ended.then(({ stderr }) => reject(new Error(`the server ended: ${stderr}`)));
  });
  return { ...server, url };
}

export async function askGraphql(url, query, variables = {}, headers = {}) {
  const response = await fetch(`${url}graphql`, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: JSON.stringify({ query, variables }),
  });
  return response.json();
}

/** A copy of the example project. */
export function exampleProject() {
  const copy = project();
  cpSync(join(root, "examples/weather-station"), copy, { recursive: true });
  return copy;
}
