import { createContext } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Operation } from "../generated/operations.ts";
import { ask, type Reply } from "./client.ts";

const MOST_KEPT = 60;

/** Answers by request. A new map is put in its place when the graph changes, and then every query runs again. */
export type Answers = Map<string, Reply<unknown>>;
export const AnswersContext = createContext<Answers>(new Map());
/** Drops all answers, so that every query runs again. */
export const RetryContext = createContext<() => void>(() => undefined);

/** A query with its variables. */
export interface Question<Variables = unknown> {
  readonly query: string;
  readonly variables: Variables;
}

/** While a new reply is loading, `data` and `variables` are still those of the last. */
export interface QueryState<Result, Variables = unknown> extends Reply<Result>, Question<Variables> {
  readonly loading: boolean;
}

/** The reply that `load` gives for a key, kept so that going back shows it at once. Loads nothing for a null key. */
export function useReply<Result>(
  key: string | null,
  load: (signal: AbortSignal) => Promise<Reply<Result>>,
): Reply<Result> | undefined {
  const answers = useContext(AnswersContext);
  const [latest, setLatest] = useState<{ answers: Answers; key: string; reply: Reply<Result> }>();
  const own = latest?.answers === answers && latest.key === key ? latest.reply : undefined;
  const kept = answers.get(key ?? "") as Reply<Result> | undefined;
  const reply = own ?? (kept?.failure === undefined ? kept : undefined);
  useLayoutEffect(() => {
    if (key === null) return undefined;
    // A browser has only a few connections to a server, and a question that nobody waits for would hold one.
    const unwanted = new AbortController();
    (reply === undefined ? load(unwanted.signal) : Promise.resolve(reply)).then((loaded) => {
      if (unwanted.signal.aborted) return;
      answers.delete(key);
      answers.set(key, loaded);
      for (const oldest of [...answers.keys()].slice(0, -MOST_KEPT)) answers.delete(oldest);
      setLatest({ answers, key, reply: loaded });
    });
    return () => unwanted.abort();
  }, [answers, key]);
  return reply;
}

export function useQuery<Result, Variables>(
  query: Operation<Result, Variables>,
  variables: NoInfer<Variables>,
  { paused = false } = {},
): QueryState<Result, Variables> {
  const reply = useReply(paused ? null : JSON.stringify([query, variables]), (signal) =>
    ask(query, variables, signal),
  );
  const last = useRef<Reply<Result> & { variables: Variables }>({ variables });
  if (reply !== undefined) last.current = { ...reply, variables };
  return { ...last.current, query, loading: !paused && reply === undefined };
}
