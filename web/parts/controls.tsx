import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { goTo, linkTo, type Route, replaceRoute } from "../route.ts";
import { Icon } from "./icon.tsx";

interface Segment {
  readonly name: string;
  readonly current: boolean;
  readonly to: Partial<Route>;
  readonly count?: string;
}

/** One choice among a few, each of which is a link. */
export function Segments({ label, segments }: { label: string; segments: readonly Segment[] }): JSX.Element {
  return (
    <nav class="segments" aria-label={label}>
      {segments.map(({ name, current, to, count }) => (
        <a key={name} href={linkTo(to)} aria-current={current}>
          {name}
          {count !== undefined && <span class="count">{count}</span>}
        </a>
      ))}
    </nav>
  );
}

export function Switch(props: {
  label: string;
  title?: string;
  on: boolean;
  to: Partial<Route>;
}): JSX.Element {
  return (
    <label class="switch" title={props.title}>
      <input type="checkbox" checked={props.on} onChange={() => goTo(props.to)} />
      {props.label}
    </label>
  );
}

/** The text being typed. It resets whenever `value` changes. */
export function useDraft(value: string): [string, (draft: string) => void] {
  const [draft, setDraft] = useState(value);
  useLayoutEffect(() => setDraft(value), [value]);
  return [draft, setDraft];
}

export function TextFilter({ route }: { route: Route }): JSX.Element {
  const [draft, setDraft] = useDraft(route.text);
  return (
    <div class="field text-filter">
      <Icon name="search" />
      <input
        type="text"
        aria-label="Filter by path"
        placeholder="Filter by path"
        spellcheck={false}
        value={draft}
        onInput={(event) => {
          setDraft(event.currentTarget.value);
          replaceRoute({ text: event.currentTarget.value });
        }}
      />
    </div>
  );
}
