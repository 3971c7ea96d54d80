import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { compareText } from "../../graph/lookup.ts";

/** The sorted paths of the files under a folder. It enters no hidden folder, no link and none that it cannot read. */
export async function filesUnder(root: string): Promise<string[]> {
  const paths: string[] = [];
  const walk = async (folder: string): Promise<void> => {
    const entries = await readdir(join(root, folder), { withFileTypes: true }).catch(() => []);
    for (const entry of entries) if (!entry.isDirectory()) paths.push(folder + entry.name);
    const inner = entries.filter((entry) => entry.isDirectory() && !entry.name.startsWith("."));
    await Promise.all(inner.map(({ name }) => walk(`${folder}${name}/`)));
  };
  await walk("");
  return paths.sort(compareText);
}
