import type { JSX } from "preact";
import { Switch, useDraft } from "../parts/controls.tsx";
import { goTo, type Route } from "../route.ts";
import { UnitPicker } from "./unit-picker.tsx";

interface ScopeControlsProps {
  readonly route: Route;
  /** The file whose units are offered first. */
  readonly file?: string;
  /** Controls that do not apply to the view. */
  readonly without?: readonly ("globs" | "system")[];
}

/** The scope persists across views, so every view shows it. */
export function ScopeControls({ route, file, without = [] }: ScopeControlsProps): JSX.Element {
  return (
    <>
      {!without.includes("globs") && <GlobField route={route} />}
      <UnitPicker route={route} file={file} />
      {!without.includes("system") && (
        <Switch label="System" title="Show system headers" on={route.system} to={{ system: !route.system }} />
      )}
      {without.includes("globs") && route.globs !== "" && (
        <p class="muted" title={route.globs}>
          Globs do not narrow this view
        </p>
      )}
    </>
  );
}

/** Half a glob matches nothing, so it takes effect on Enter or when the field is left. */
function GlobField({ route }: { route: Route }): JSX.Element {
  const [draft, setDraft] = useDraft(route.globs);
  return (
    <input
      type="text"
      class={route.globs === "" ? "globs" : "globs chosen"}
      aria-label="Globs"
      placeholder="Globs: src/** !*.def"
      title="Globs, separated by spaces. One that starts with ! hides files. Enter applies them."
      spellcheck={false}
      value={draft}
      onInput={(event) => setDraft(event.currentTarget.value)}
      onChange={(event) => goTo({ globs: event.currentTarget.value.trim() })}
    />
  );
}
