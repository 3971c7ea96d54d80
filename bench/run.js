// Runs the named suites of bench/suites/, or all. Each exports an async function that is given `report`.
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";

const all = readdirSync(new URL("suites", import.meta.url)).map((file) => file.replace(/\.js$/, ""));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = chosen.find((name) => !all.includes(name));
if (unknown !== undefined) {
  console.error(`there is no suite "${unknown}"; choose from ${all.join(", ")}`);
  process.exit(2);
}

/** Prints one figure. `unit` is what follows the number, such as "ms" or "MB". */
function report(what, value, unit) {
  const figure = value.toLocaleString("en", { maximumFractionDigits: value < 10 ? 2 : 0 });
  console.log(`${figure.padStart(10)} ${unit.padEnd(8)} ${what}`);
}

console.log(`${availableParallelism()} × ${cpus()[0]?.model}, Node ${process.version}`);
for (const name of chosen) {
  console.log(`\n${name}`);
  await (await import(`./suites/${name}.js`)).default(report);
}
