// What the compilers themselves say of a unit, by other means than includemap's pass.
import { execFile } from "node:child_process";
import { realpathSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { promisify } from "node:util";
import { hasUnit } from "../../graph/unit-set.ts";

const realPaths = new Map();
function real(directory, name) {
  const path = isAbsolute(name) ? name : `${directory}/${name}`;
  if (!realPaths.has(path)) realPaths.set(path, realpathSync.native(path));
  return realPaths.get(path);
}

function runUnit({ directory, arguments: [compiler, ...words] }, extra) {
  const flags = words.filter((word, index) => word !== "-c" && word !== "-o" && words[index - 1] !== "-o");
  return promisify(execFile)(compiler, [...flags, "-w", ...extra], { cwd: directory, maxBuffer: 1 << 28 });
}

const absolute = (snapshot, id) => {
  const { path } = snapshot.files[id];
  return isAbsolute(path) ? path : join(snapshot.root, path);
};

/** What one run lists: the `edges` of `-H`, as `from -> to`, and the `files` of `-M`. Both are sorted real paths. */
export async function listedByCompiler(snapshot, unit, ...extra) {
  const { stdout, stderr } = await runUnit(unit, ["-M", "-MT", "x", "-H", ...extra]);
  const stack = [absolute(snapshot, unit.source)];
  const edges = new Set();
  for (const [, dots, name] of stderr.matchAll(/^(\.+) (.*)$/gm)) {
    stack[dots.length] = real(unit.directory, name);
    edges.add(`${stack[dots.length - 1]} -> ${stack[dots.length]}`);
  }
  const names = stdout.split(/\s+/).filter((name) => !["", "x:", "\\"].includes(name));
  return {
    edges: [...edges].sort(),
    files: [...new Set(names.map((name) => real(unit.directory, name)))].sort(),
  };
}

export function ourEdges(snapshot, unit) {
  const edges = snapshot.includes
    .filter((edge) => hasUnit(edge.units, unit.id))
    .map((edge) => `${absolute(snapshot, edge.from)} -> ${absolute(snapshot, edge.to)}`);
  return [...new Set(edges)].sort();
}

export function ourFiles(snapshot, unit) {
  const files = snapshot.files.filter((file) => hasUnit(file.units, unit.id));
  return files.map((file) => absolute(snapshot, file.id)).sort();
}
