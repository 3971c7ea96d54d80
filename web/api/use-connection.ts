import { useEffect, useState } from "preact/hooks";
import { GenerationDocument, type GenerationQuery } from "../generated/operations.ts";
import { ask, type Failure, type Reply } from "./client.ts";
import type { Answers } from "./use-query.ts";

const POLL_MILLISECONDS = 2000;
/** A frozen server sends no error. The page warns after the first timeout, and retries after the second. */
const WARN_AFTER_MILLISECONDS = 3000;
const TIMEOUT_MILLISECONDS = 30_000;

const SILENT: Failure = { code: "silent", message: "the server does not answer" };

/** Failures that can come and go between two successful polls. */
const TRANSIENT_CODES = [
  "unreachable",
  "no-graph",
  "store-unreachable",
  "server-busy",
  "graph-replaced",
  "stale-cursor",
];

export interface Connection {
  readonly answers: Answers;
  /** Why the server cannot give the graph now. */
  readonly trouble?: Failure;
  /** The last graph that the server reported. */
  readonly graph?: GenerationQuery["graph"];
  /** How often it has been replaced since the page was loaded. */
  readonly replacements: number;
}

/** Polls the server while the page is visible. The returned function clears the cache and polls again. */
export function useConnection(): [Connection, () => void] {
  const [connection, setConnection] = useState<Connection>({ answers: new Map(), replacements: 0 });
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    let watching = true;
    const noteSilence = (): void =>
      setConnection((before) => ({ ...before, trouble: before.trouble ?? SILENT }));
    const poll = async (): Promise<void> => {
      if (!document.hidden) {
        timer = setTimeout(noteSilence, WARN_AFTER_MILLISECONDS);
        const reply = await ask(GenerationDocument, {}, AbortSignal.timeout(TIMEOUT_MILLISECONDS));
        if (!watching) return;
        clearTimeout(timer);
        setConnection((before) => updated(before, reply));
        if (reply.failure?.code === "unauthorized") return;
      }
      timer = setTimeout(poll, POLL_MILLISECONDS);
    };
    poll();
    return () => {
      watching = false;
      clearTimeout(timer);
    };
  }, [attempt]);
  const restart = (): void => {
    setConnection((before) => ({ ...before, answers: new Map(), trouble: undefined }));
    setAttempt((before) => before + 1);
  };
  return [connection, restart];
}

const isSame = (left: unknown, right: unknown): boolean => JSON.stringify(left) === JSON.stringify(right);

function updated(before: Connection, { data, failure }: Reply<GenerationQuery>): Connection {
  if (data === undefined) return isSame(before.trouble, failure) ? before : { ...before, trouble: failure };
  const { graph } = data;
  const replaced = before.graph !== undefined && before.graph.generation !== graph.generation;
  const missed = [...before.answers.values()].some((reply) =>
    TRANSIENT_CODES.includes(reply.failure?.code ?? ""),
  );
  // A server that was only slow still answers pending queries.
  const stale = replaced || missed || (before.trouble !== undefined && before.trouble !== SILENT);
  if (!stale && before.trouble === undefined && isSame(before.graph, graph)) return before;
  return {
    answers: stale ? new Map() : before.answers,
    graph,
    replacements: before.replacements + Number(replaced),
  };
}
