// Runs the named suites of bench/suites/, or all. Each exports an async function that is given `report`.
// With --smoke they run on tiny stand-ins for the corpora, to show that they work. The figures then mean nothing.
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { IS_SMOKE } from "./scale.js";

const all = readdirSync(new URL("suites", import.meta.url)).map((file) => file.replace(/\.js$/, ""));
const named = process.argv.slice(2).filter((word) => word !== "--smoke");
const chosen = named.length > 0 ? named : all;
const unknown = chosen.find((name) => !all.includes(name));
if (unknown !== undefined) {
  console.error(`there is no suite "${unknown}"; choose from ${all.join(", ")}`);
  process.exit(2);
}

let figures = 0;

/** Prints one figure. `unit` is what follows the number, such as "ms" or "MB". */
function report(what, value, unit) {
  if (!Number.isFinite(value)) throw new Error(`"${what}" is ${value}, which is not a finite number`);
  figures++;
  const figure = value.toLocaleString("en", { maximumFractionDigits: value < 10 ? 2 : 0 });
  console.log(`${figure.padStart(10)} ${unit.padEnd(8)} ${what}`);
}

console.log(`${availableParallelism()} × ${cpus()[0]?.model}, Node ${process.version}`);
if (IS_SMOKE) console.log("A smoke run: its figures mean nothing.");
for (const name of chosen) {
  console.log(`\n${name}`);
  figures = 0;
  await (await import(`./suites/${name}.js`)).default(report);
  if (figures === 0) throw new Error(`the suite "${name}" reported no figure`);
}
