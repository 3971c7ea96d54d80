import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { FilePicker } from "../parts/file-picker.tsx";
import { Icon } from "../parts/icon.tsx";
import { focusView } from "../place/keyboard-focus.ts";
import { entering, focusing, goTo, linkTo, type Route, type View } from "../route.ts";
import { chooseTheme, useTheme } from "../theme.ts";

/** A tab leads to the first of its views. */
const TABS: readonly (readonly [name: string, ...views: [View, ...View[]]])[] = [
  ["Overview", "overview"],
  ["Graph", "graph"],
  ["Tree", "tree"],
  ["Folders", "folders"],
  ["Why", "why"],
  ["What if", "what-if"],
  ["Headers", "headers"],
  ["Includes", "includes"],
  ["Problems", "cycles", "missing", "checks", "ingest"],
];

export function TopBar({ route }: { route: Route }): JSX.Element {
  const other = useTheme() === "dark" ? "light" : "dark";
  return (
    <header class="top-bar">
      <a class="brand" href={linkTo(entering("overview"))}>
        <span class="logo">
          <Icon name="hash" />
        </span>
        includemap
      </a>
      <nav aria-label="Views">
        {TABS.map(([name, ...views]) => (
          <a
            key={name}
            href={linkTo(entering(views[0]))}
            aria-current={views.includes(route.view) ? "page" : undefined}
          >
            {name}
            {views[0] === "what-if" && route.cut.length > 0 && <span class="count">{route.cut.length}</span>}
          </a>
        ))}
      </nav>
      <Search />
      <button
        type="button"
        class="quiet"
        title={`Use the ${other} theme`}
        aria-label={`Use the ${other} theme`}
        onClick={() => chooseTheme(other)}
      >
        <Icon name={other} />
      </button>
    </header>
  );
}

function Search(): JSX.Element {
  const box = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const typing = event.target instanceof HTMLInputElement && event.target.type !== "checkbox";
      const wanted = event.ctrlKey || event.metaKey ? event.key === "k" : event.key === "/" && !typing;
      if (!wanted) return;
      event.preventDefault();
      box.current?.querySelector("input")?.focus();
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
  return (
    <search ref={box} class="search">
      <FilePicker label="Find a file" onPick={(path) => goTo(focusing(path))} onLeave={focusView} />
      <kbd>/</kbd>
    </search>
  );
}
