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
    let isLooking = false;
    const look = async (): Promise<void> => {
      if (document.hidden || isLooking) return;
      isLooking = true;
      const { data } = await ask(ChangedFilesDocument, {}, ended.signal);
      isLooking = false;
      if (data !== undefined) setFound({ generation, changed: data.changedFiles });
    };
    const timer = setInterval(look, POLL_MILLISECONDS);
    addEventListener("focus", look, { signal: ended.signal });
    look();
    return () => {
      ended.abort();
      clearInterval(timer);
    };
  }, [generation]);
  return found?.generation === generation ? found?.changed : undefined;
}
