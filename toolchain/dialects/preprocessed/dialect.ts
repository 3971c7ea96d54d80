import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { getOrCreate } from "../../../base/collections.ts";
import { realPathSoFar } from "../../../base/host/paths.ts";
import { badEncoding, decodeStream, linesOf, UNDECODABLE } from "../../../base/host/text.ts";
import { localPath } from "../../../base/host/windows-paths.ts";
import type { Problem } from "../../../schema/diagnostic.ts";
import type { CompileCommand } from "../../commands/command.ts";
import { LimitExceeded, MAX_INCLUDES, TOO_MANY_INCLUDES } from "../../process/limits.ts";
import type { SourceFile } from "../../source/file-index.ts";
import type { Dialect, TraceContext } from "../dialect.ts";
import { asLine, completedTrace, type Trace, type TracedInclude } from "../trace.ts";
import { type Marker, markerIn } from "./markers.ts";

const INCOMPLETE: Problem = {
  code: "skipped-includes-unknown",
  severity: "warning",
  message: "preprocessed text does not show the includes that a guard or #pragma once skipped",
  remedy: "no file is missing, but for all edges ingest the build's commands",
};

/** A `.i` or `.ii` file, the last of a unit's arguments. No compiler is run: its line markers are read. */
export const preprocessed: Dialect = {
  name: "preprocessed",
  recognises: () => false,
  splitResponseFile: (text) => [text],
  compilesIn: (flags, { file = "" }) => [{ source: file, flags }],
  tracer: (context) => (command) => readMarkers(command, context),
};

interface Frame {
  /** As written in the marker that entered the file. */
  readonly name: string;
  /** Null in the compiler's own preamble. */
  readonly file: SourceFile | null;
  readonly system: boolean;
  /** Whether the last marker was in the preamble, where forced includes are read. */
  builtIn: boolean;
  /** The index of its edge, which is filled in when the marker that leaves the file gives the line. */
  readonly edge: number;
}

async function readMarkers(command: CompileCommand, { files, mapPath }: TraceContext): Promise<Trace> {
  const named = new Map<string, SourceFile>();
  const fileNamed = (name: string): SourceFile =>
    getOrCreate(named, name, () =>
      files.at(realPathSoFar(localPath(command.directory, mapPath?.(name) ?? name))),
    );
  const source = fileNamed(command.source);
  const includes: (TracedInclude | undefined)[] = [];
  const open: Frame[] = [];
  const path = command.arguments.at(-1) ?? "";
  const problems = [INCOMPLETE];

  const leave = (nextLine: number | undefined): void => {
    const frame = open.pop();
    const outer = open.at(-1);
    if (!frame?.file || outer === undefined) return;
    const from = outer.file ?? source;
    const line = outer.builtIn || nextLine === undefined ? null : asLine(nextLine - 1);
    includes[frame.edge] = {
      from: from.path,
      to: frame.file.path,
      missing: false,
      system: frame.system,
      line,
      spelling: line === null ? frame.name : (from.spellingAt(line) ?? `"${basename(frame.file.path)}"`),
      kind: line === null ? "forced" : "include",
    };
  };

  for await (const { text, number } of linesOf(decodeStream(createReadStream(path)))) {
    const marker = markerIn(text);
    if (marker === undefined) continue;
    const { name, system, line } = marker;
    if (problems.length === 1 && name.includes(UNDECODABLE))
      problems.push(badEncoding({ path, line: number }));
    const builtIn = name.startsWith("<");
    const move = open.length === 0 ? "enter" : moveOf(marker, open);
    if (move === "leave" && open.length > 1) leave(line);
    if (move === "enter") {
      if (includes.length > MAX_INCLUDES) throw new LimitExceeded(TOO_MANY_INCLUDES);
      open.push({
        name,
        file: builtIn ? null : fileNamed(name),
        system,
        builtIn,
        edge: includes.push(undefined) - 1,
      });
    }
    const current = open.at(-1);
    if (current !== undefined) current.builtIn = builtIn;
  }
  while (open.length > 0) leave(undefined);
  return completedTrace(
    includes.filter((include) => include !== undefined),
    problems,
  );
}

function moveOf({ move, name, line }: Marker, open: readonly Frame[]): Marker["move"] {
  if (move !== "unknown") return move;
  if (name === open.at(-1)?.name || name.startsWith("<")) return "none";
  if (line === 1) return "enter";
  return name === open.at(-2)?.name ? "leave" : "none";
}
