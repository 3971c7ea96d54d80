import type { FailedIngest, Store } from "./store.ts";

/** Where a store keeps one short text. */
export interface NoteStorage {
  read(): Promise<string | undefined>;
  write(text: string | undefined): Promise<void>;
}

export type FailureNote = Pick<Store, "noteFailedIngest" | "failedIngest">;

/** Keeps the note in memory if the store is unwritable, so that a server in this process still sees it. */
export function failureNote(storage: NoteStorage): FailureNote {
  let unwritten: { failure: FailedIngest | undefined } | undefined;
  return {
    async noteFailedIngest(failure) {
      const text = JSON.stringify(failure);
      try {
        if ((await storage.read()) !== text) await storage.write(text);
        unwritten = undefined;
      } catch {
        unwritten = { failure };
      }
    },
    failedIngest: async () => (unwritten === undefined ? parsed(await storage.read()) : unwritten.failure),
  };
}

/** A damaged note is ignored. */
function parsed(text: string | undefined): FailedIngest | undefined {
  try {
    const failure: FailedIngest = JSON.parse(text ?? "");
    const { code, message, remedy = "", notes = [] } = failure.problem;
    return Array.isArray(notes) && [code, message, remedy, ...notes].every((part) => typeof part === "string")
      ? failure
      : undefined;
  } catch {
    return undefined;
  }
}
