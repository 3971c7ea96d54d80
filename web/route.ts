import { useEffect, useState } from "preact/hooks";

/** All that chooses a view. It lives in the URL, so that every view is a link. */
export interface Route {
  readonly file: string | null;
  readonly transitive: boolean;
  readonly system: boolean;
}

function currentRoute(): Route {
  const values = new URLSearchParams(location.hash.slice(1));
  return { file: values.get("file"), transitive: values.has("transitive"), system: values.has("system") };
}

/** The address of the current view with some changes. */
export function linkTo(changes: Partial<Route>): string {
  const { file, transitive, system } = { ...currentRoute(), ...changes };
  const parts = [
    file !== null && `file=${encodeURIComponent(file).replaceAll("%2F", "/")}`,
    transitive && "transitive",
    system && "system",
  ];
  return `#${parts.filter(Boolean).join("&")}`;
}

export function goTo(changes: Partial<Route>): void {
  location.hash = linkTo(changes);
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useEffect(() => {
    const update = (): void => setRoute(currentRoute());
    addEventListener("hashchange", update);
    update();
    return () => removeEventListener("hashchange", update);
  }, []);
  return route;
}
