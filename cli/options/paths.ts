import type { GraphView } from "../../store/store.ts";
import { fileNamed } from "./names.ts";

/** The path in the graph of a file that the user named. */
export async function pathNamed(view: GraphView, name: string): Promise<string> {
  return (await fileNamed(view, name)).path;
}
