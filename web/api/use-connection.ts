import { useEffect, useState } from "preact/hooks";
import { GenerationDocument } from "../generated/operations.ts";
import { ask } from "./client.ts";
import type { Answers } from "./use-query.ts";

const POLL_MILLISECONDS = 2000;

/** Failures that a query may meet between two looks that both succeed. */
const PASSING = ["unreachable", "no-graph"];

export interface Connection {
  readonly answers: Answers;
  /** The code of the reason why there is no graph to show, such as `unauthorized`. */
  readonly trouble?: string;
  /** The last graph that the server named. */
  readonly generation?: string;
  /** How often it has been replaced since the page was loaded. */
  readonly replacements: number;
}

/** Watches the server while the page is visible. The second value drops all answers and looks again. */
export function useConnection(): [Connection, () => void] {
  const [connection, setConnection] = useState<Connection>({ answers: new Map(), replacements: 0 });
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    let watching = true;
    const look = async (): Promise<void> => {
      if (!document.hidden) {
        const { data, failure } = await ask(GenerationDocument, {});
        if (!watching) return;
        const trouble = failure && (failure.code ?? "failed");
        setConnection((before) => updated(before, data?.graph.generation, trouble));
        if (trouble === "unauthorized") return;
      }
      timer = setTimeout(look, POLL_MILLISECONDS);
    };
    look();
    return () => {
      watching = false;
      clearTimeout(timer);
    };
  }, [attempt]);
  const restart = (): void => {
    setConnection({ ...connection, answers: new Map(), trouble: undefined });
    setAttempt(attempt + 1);
  };
  return [connection, restart];
}

function updated(
  before: Connection,
  generation: string | undefined,
  trouble: string | undefined,
): Connection {
  if (generation === undefined) return before.trouble === trouble ? before : { ...before, trouble };
  const replaced = before.generation !== undefined && before.generation !== generation;
  const missed = [...before.answers.values()].some(({ failure }) => PASSING.includes(failure?.code ?? ""));
  const stale = replaced || missed || before.trouble !== undefined;
  if (!stale && before.generation === generation) return before;
  return {
    answers: stale ? new Map() : before.answers,
    generation,
    replacements: before.replacements + Number(replaced),
  };
}
