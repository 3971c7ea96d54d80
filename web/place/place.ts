// The address says what is shown. Where the user is in it (how far a list is scrolled, which row is active, what has
// the keyboard) belongs to the entry of the history, so that Back and a reload return to it and a shared link does not.
import { useState } from "preact/hooks";
import { ifStorageWorks } from "../storage.ts";

const KEY = "includemap-places";
const MOST_KEPT = 200;

type Values = Record<string, unknown>;

export interface Place {
  readonly values: Values;
  /** False once the user has come back to it. */
  readonly isNew: boolean;
}

let kept = new Map<string, Values>();
let current: Place & { readonly subject: string } = { values: {}, isNew: true, subject: "" };

/** Carries the places over a reload. */
export function keepPlaces(): void {
  ifStorageWorks(() => {
    kept = new Map(JSON.parse(sessionStorage.getItem(KEY) ?? "[]"));
  });
  addEventListener("pagehide", () =>
    ifStorageWorks(() => sessionStorage.setItem(KEY, JSON.stringify([...kept]))),
  );
}

/** Called on each arrival at an entry. A new one goes on from where the last was, if it has the same subject. */
export function enterPlace(subject: string): void {
  const id: string = history.state?.place ?? `${Date.now()} ${Math.random()}`;
  const known = kept.get(id);
  const values = known ?? (subject === current.subject ? { ...current.values } : {});
  current = { values, isNew: known === undefined, subject };
  kept.delete(id);
  kept.set(id, values);
  for (const oldest of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(oldest);
  // Browsers refuse this to a page that does it very often.
  if (history.state?.place !== id) ifStorageWorks(() => history.replaceState({ place: id }, ""));
}

export function currentPlace(): Place {
  return current;
}

/** State that belongs to the place. `key` must tell it from all else in its view. */
export function usePlace<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const [, setChanges] = useState(0);
  const set = (value: Value): void => {
    current.values[key] = value;
    setChanges((changes) => changes + 1);
  };
  return [(current.values[key] as Value | undefined) ?? initial, set];
}
