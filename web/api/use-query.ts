import { createContext } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Operation } from "../generated/operations.ts";
import { ask, type Reply } from "./client.ts";

const MAX_KEPT = 60;

/** The response cache. It is replaced when the graph changes, which reruns every query. */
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

/** Caches `load`'s reply by key, so that Back is instant. A null key loads nothing. */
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
    // Abort unwanted requests, since a browser has few connections to a server.
    const unwanted = new AbortController();
    (reply === undefined ? load(unwanted.signal) : Promise.resolve(reply)).then((loaded) => {
      if (unwanted.signal.aborted) return;
      answers.delete(key);
      answers.set(key, loaded);
      for (const oldest of [...answers.keys()].slice(0, -MAX_KEPT)) answers.delete(oldest);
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
