import { openStore } from "../../store/open.ts";
import { BUILT_CLI, includemap, startServer } from "./cli.ts";
import { database, project } from "./project.ts";

/** Ingests a folder, and serves it from the built command. `ingest` does it again. */
export async function servedFolder(root, ...checked) {
  const ingest = () => includemap(root, "ingest", ".", "--root", ".");
  await ingest();
  if (checked.length > 0) await includemap(root, "check", ...checked);
  return { root, ingest, ...(await startServer([...BUILT_CLI, "serve"], { cwd: root })) };
}

/** The same for a new project with these files and compile commands. */
export function servedProject(files, commands, ...checked) {
  const root = project(files);
  database(root, commands);
  return servedFolder(root, ...checked);
}

export async function servedSnapshot(snapshot, env = {}) {
  const folder = project();
  await (await openStore({ store: folder })).save(snapshot);
  return startServer([...BUILT_CLI, "serve", "--store", folder], { cwd: folder, env });
}
