import { useEffect, useState } from "preact/hooks";
import { ChangedFilesDocument, type ChangedFilesQuery } from "../generated/operations.ts";
import { ask } from "./client.ts";

/** Each poll makes the server check every project file. */
const POLL_MILLISECONDS = 30_000;

type Changed = ChangedFilesQuery["changedFiles"];

/** Sources changed since the ingest. Also polls when the window regains focus. */
export function useChangedFiles(generation: string | undefined): Changed | undefined {
  const [found, setFound] = useState<{ generation: string; changed?: Changed }>();
  useEffect(() => {
    if (generation === undefined) return undefined;
    const ended = new AbortController();
    let isPolling = false;
    const poll = async (): Promise<void> => {
      if (document.hidden || isPolling) return;
      isPolling = true;
      const { data } = await ask(ChangedFilesDocument, {}, ended.signal);
      isPolling = false;
      if (data !== undefined) setFound({ generation, changed: data.changedFiles });
    };
    const timer = setInterval(poll, POLL_MILLISECONDS);
    addEventListener("focus", poll, { signal: ended.signal });
    poll();
    return () => {
      ended.abort();
      clearInterval(timer);
    };
  }, [generation]);
  return found?.generation === generation ? found?.changed : undefined;
}
