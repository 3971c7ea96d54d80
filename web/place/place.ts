// A place is the UI state of one history entry: scroll positions, active row and focus. It is kept out of the URL, so
// that Back and reload restore it but a shared link does not.
import { useState } from "preact/hooks";
import { ifStorageWorks } from "../storage.ts";

const KEY = "includemap-places";
const MAX_KEPT = 200;

type Values = Record<string, unknown>;

interface Place {
  readonly values: Values;
  /** False once the user has come back to it. */
  readonly isNew: boolean;
}

let kept = new Map<string, Values>();
let current: Place & { readonly viewKey: string } = { values: {}, isNew: true, viewKey: "" };

/** Carries the places over a reload. */
export function keepPlaces(): void {
  ifStorageWorks(() => {
    kept = new Map(JSON.parse(sessionStorage.getItem(KEY) ?? "[]"));
  });
  addEventListener("pagehide", () =>
    ifStorageWorks(() => sessionStorage.setItem(KEY, JSON.stringify([...kept]))),
  );
}

/** Called on each navigation. A new entry inherits the last one's state if `viewKey` is the same. */
export function enterPlace(viewKey: string): void {
  const id: string = history.state?.place ?? `${Date.now()} ${Math.random()}`;
  const known = kept.get(id);
  const values = known ?? (viewKey === current.viewKey ? { ...current.values } : {});
  current = { values, isNew: known === undefined, viewKey };
  kept.delete(id);
  kept.set(id, values);
  for (const oldest of [...kept.keys()].slice(0, -MAX_KEPT)) kept.delete(oldest);
  // Browsers rate-limit this call.
  if (history.state?.place !== id) ifStorageWorks(() => history.replaceState({ place: id }, ""));
}

export function currentPlace(): Place {
  return current;
}

/** State stored with the history entry. `key` must be unique within the view. */
export function usePlace<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const [, setChanges] = useState(0);
  const set = (value: Value): void => {
    current.values[key] = value;
    setChanges((changes) => changes + 1);
  };
  return [(current.values[key] as Value | undefined) ?? initial, set];
}
