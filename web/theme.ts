import { useLayoutEffect, useState } from "preact/hooks";
import { ifStorageWorks } from "./storage.ts";

type Theme = "light" | "dark";

const KEY = "includemap-theme";
const CHANGED = "themechange";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

function currentTheme(): Theme {
  const chosen = document.documentElement.dataset.theme;
  if (chosen === "light" || chosen === "dark") return chosen;
  return systemIsDark.matches ? "dark" : "light";
}

export function restoreTheme(): void {
  ifStorageWorks(() => {
    document.documentElement.dataset.theme = localStorage.getItem(KEY) ?? "";
  });
}

export function chooseTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  ifStorageWorks(() => localStorage.setItem(KEY, theme));
  dispatchEvent(new Event(CHANGED));
}

/** The one chosen on the page, else the system's. */
export function useTheme(): Theme {
  const [theme, setTheme] = useState(currentTheme);
  useLayoutEffect(() => {
    const update = (): void => setTheme(currentTheme());
    addEventListener(CHANGED, update);
    systemIsDark.addEventListener("change", update);
    return () => {
      removeEventListener(CHANGED, update);
      systemIsDark.removeEventListener("change", update);
    };
  }, []);
  return theme;
}

/** Resolves a colour variable of styles/base.css, for the canvas. */
export function colourOf(name: string): string {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.color = `var(--${name})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}
