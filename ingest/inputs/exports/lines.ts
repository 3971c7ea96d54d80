// Reads an export that still has our own layout, line by line. The JSON of a large graph does not fit in one string,
// and a general YAML parser takes minutes over its millions of unit ids.
import { createReadStream } from "node:fs";
import { decodeStream, linesOf } from "../../../base/host/text.ts";

/** Undefined if the file has a different layout. */
export async function readOwnLayout(path: string, syntax: "json" | "yaml"): Promise<object | undefined> {
  const reader = new Reader();
  try {
    for await (const { text } of linesOf(decodeStream(createReadStream(path)))) {
      if (!reader[syntax](text)) return undefined;
    }
    return syntax === "yaml" || reader.ended ? reader.content : undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Each method takes a line, and says whether it is as expected. */
class Reader {
  content: Record<string, unknown> = {};
  ended = false;
  #list: Record<string, unknown>[] | undefined;

  json(line: string): boolean {
    const key = /^"(\w+)":\[$/.exec(line)?.[1];
    if (this.ended) return false;
    if (key !== undefined) this.#open(key);
    else if (line === "]," || line === "]}") this.ended = line === "]}";
    else if (!line.startsWith("{")) return false;
    else if (this.#list === undefined) this.content = JSON.parse(line.replace(/,$/, "}"));
    else this.#list.push(JSON.parse(line.replace(/,$/, "")));
    return true;
  }

  yaml(line: string): boolean {
    const [, indent, key, value] = /^(| {2}- | {4})([a-zA-Z]+):(?: (.+))?$/.exec(line) ?? [];
    if (key === undefined) return false;
    if (indent === "") {
      this.#list = undefined;
      if (value === undefined) this.#open(key);
      else this.content[key] = JSON.parse(value);
      return true;
    }
    if (indent === "  - ") this.#list?.push({});
    const record = this.#list?.at(-1);
    if (record === undefined || value === undefined) return false;
    record[key] = JSON.parse(value);
    return true;
  }

  #open(key: string): void {
    this.#list = [];
    this.content[key] = this.#list;
  }
}
