import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { root } from "../scripts/project.js";
import { SCALE } from "./scale.js";

export const CLI = join(root, "dist/cli/main.js");

/** Runs the built command line, which must succeed, and returns its output. */
export function includemap(...words) {
  return execFileSync(process.execPath, [CLI, ...words], {
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 1 << 30,
  });
}

/** The milliseconds that one run of `work` takes. */
export async function time(work) {
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}

const PRINT_PEAK =
  "data:text/javascript,process.on('exit',()=>console.log('\\n'+process.resourceUsage().maxRSS))";

/** A whole `includemap ingest` process: its time, its peak memory without its compilers', and how it read its units. */
export async function timedIngest(...words) {
  let output;
  const milliseconds = await time(() => {
    const command = ["--import", PRINT_PEAK, CLI, "ingest", "--json", ...words];
    output = execFileSync(process.execPath, command, { encoding: "utf8", stdio: "pipe" }).trim().split("\n");
  });
  const megabytes = Number(output.pop()) / 1024;
  return { seconds: milliseconds / 1000, megabytes, work: JSON.parse(output.join("")).work };
}

/** The median milliseconds of some runs, after others that warm up. */
export async function median(work, { runs, warmUps } = SCALE.repeats.query) {
  const times = [];
  for (let run = 0; run < warmUps + runs; run++) times.push(await time(work));
  return times.slice(warmUps).sort((left, right) => left - right)[runs >> 1];
}

/** Runs `work` on each item and its index, as many at a time as there are cores. */
export async function onAllCores(items, work) {
  const waiting = items.entries();
  const worker = async () => {
    for (const [index, item] of waiting) await work(item, index);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
}

/** Runs `includemap serve` on loopback while `use` does. `use` gets its URL and a function that asks it a query. */
export async function withServer(flags, use) {
  const child = spawn(process.execPath, [CLI, "serve", "--port", "0", ...flags], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  try {
    const [greeting] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
    const url = /http:\S+/.exec(greeting)?.[0];
    if (url === undefined) throw new Error("the server did not start");
    const ask = async (query, variables) => {
      const request = { method: "POST", headers: { "content-type": "application/json" } };
      const { data, errors } = await (
        await fetch(`${url}graphql`, { ...request, body: JSON.stringify({ query, variables }) })
      ).json();
      if (errors) throw new Error(JSON.stringify(errors));
      return data;
    };
    return await use({ url, ask });
  } finally {
    child.kill();
  }
}
