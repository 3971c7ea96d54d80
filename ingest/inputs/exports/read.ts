import { isUtf8 } from "node:buffer";
import { createReadStream, readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { decodeStream, readText, UNDECODABLE, withLineFeeds } from "../../../base/host/text.ts";
import { STDIN } from "../../../schema/defaults.ts";
import { messageOf, UserError } from "../../../schema/diagnostic.ts";
import type { Snapshot } from "../../../schema/snapshot.ts";
import { findRoot } from "../root.ts";
import { readOwnLayout } from "./lines.ts";

type Syntax = "json" | "yaml";

/** Any may come first, since tools like `jq -S` sort keys. */
const TOP_KEY = "(formatVersion|root|createdAt|checks|diagnostics|files|source_files|headers)";
const JSON_START = new RegExp(String.raw`^\s*\{\s*"${TOP_KEY}"\s*:`);
const YAML_START = new RegExp(String.raw`^["']?${TOP_KEY}["']? *:(\s|$)`);

/** The graph in the inputs, if they hold a finished graph and not a description of a build. */
export async function readGraphInputs(
  inputs: readonly string[],
  root?: string,
): Promise<Snapshot | undefined> {
  for (const path of inputs) {
    const syntax = await syntaxOf(path);
    if (syntax === undefined) continue;
    if (inputs.length === 1) return readGraph(path, syntax, root);
    throw new UserError({
      code: "mixed-inputs",
      message: `${path} holds a finished graph, which cannot be ingested with other inputs`,
      remedy: "ingest it into a store of its own, and join the stores with `includemap merge`",
    });
  }
  return undefined;
}

/** Detects the syntax from the start of the file. Skips pipes, which can be read only once. */
async function syntaxOf(path: string): Promise<Syntax | undefined> {
  try {
    if (path === STDIN || !statSync(path).isFile()) return undefined;
    for await (const start of decodeStream(createReadStream(path))) {
      if (JSON_START.test(start)) return "json";
      const firstLine = /^(?![#%]|---\s*$)\S.*/m.exec(start)?.[0] ?? "";
      return YAML_START.test(firstLine) ? "yaml" : undefined;
    }
  } catch {
    // The build description readers report an input that cannot be opened.
  }
  return undefined;
}

async function readGraph(path: string, syntax: Syntax, root: string | undefined): Promise<Snapshot> {
  const { badGraph, snapshotOfDocument } = await import("./read-document.ts");
  const content = await parsed(path, syntax).catch((error: unknown) => {
    throw badGraph(path, messageOf(error).split("\n")[0] ?? "");
  });
  const isDepdata = ["source_files", "headers"].some((key) => key in Object(content));
  const snapshot = isDepdata
    ? (await import("./depdata.ts")).snapshotOfDepdata(content, path, findRoot([], root ?? dirname(path)))
    : snapshotOfDocument(content, path);
  const garbled = snapshot.files.find((file) => file.path.includes(UNDECODABLE));
  if (garbled !== undefined && !isUtf8(readFileSync(path)))
    throw badGraph(path, `the name ${garbled.path} is not in UTF-8`, "save the file as UTF-8");
  return root === undefined ? snapshot : { ...snapshot, root: findRoot([], root) };
}

async function parsed(path: string, syntax: Syntax): Promise<unknown> {
  const own = await readOwnLayout(path, syntax);
  if (own !== undefined) return own;
  return syntax === "json"
    ? JSON.parse(readText(path))
    : (await import("yaml")).parse(withLineFeeds(readText(path)), { logLevel: "error" });
}
