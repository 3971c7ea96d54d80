import type { JSX } from "preact";
import { Icon } from "../parts/icon.tsx";
import { entering, linkTo, type Route, type View } from "../route.ts";
import { chooseTheme, useTheme } from "../theme.ts";
import { Search } from "./search.tsx";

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
