import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { QueryState } from "../api/use-query.ts";
import { capitalised } from "../format.ts";
import { Icon, type IconName } from "./icon.tsx";

interface Choice {
  readonly value: string;
  readonly content: ComponentChildren;
}

interface ComboboxProps {
  readonly label: string;
  readonly icon: IconName;
  readonly placeholder: string;
  readonly title?: string;
  /** The field's text while the list is closed. */
  readonly shown: string;
  /** What has been typed, or null while the list is closed. */
  readonly text: string | null;
  readonly choices: readonly Choice[];
  readonly query: Pick<QueryState<unknown>, "loading" | "failure">;
  readonly footnote?: string;
  onText(text: string | null): void;
  onPick(value: string): void;
  /** Called on a pick and on Escape, to move the focus. */
  onLeave?(): void;
}

export function Combobox(props: ComboboxProps): JSX.Element {
  const { label, text, choices, query, onText } = props;
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [active, setActive] = useState(0);
  // Enter may precede the results for the last letter. It applies only to that text.
  const [entered, setEntered] = useState<string | null>(null);
  const listed = text !== null && choices.length > 0;

  const type = (typed: string | null): void => {
    onText(typed);
    setActive(0);
    setEntered(null);
  };
  const leave = (): void => {
    type(null);
    props.onLeave?.();
  };
  const pick = (choice: Choice | undefined): void => {
    if (choice === undefined) return;
    leave();
    props.onPick(choice.value);
  };
  useLayoutEffect(() => {
    if (entered === null || entered !== text || query.loading) return;
    setEntered(null);
    pick(choices[active]);
  });
  // The field keeps focus when its list closes, and typing starts a new search.
  useLayoutEffect(() => {
    if (text === null && document.activeElement === input.current) input.current?.select();
  }, [text, props.shown]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const count = Math.max(choices.length, 1);
    const step = { ArrowDown: 1, ArrowUp: count - 1 }[event.key];
    if (event.isComposing) return;
    if (step !== undefined && text === null) type("");
    else if (step !== undefined) setActive((active + step) % count);
    else if (event.key === "Enter") setEntered(input.current?.value ?? null);
    else if (event.key === "Escape") leave();
    else return;
    event.preventDefault();
  };
  const nothing = query.loading ? "Searching…" : capitalised(query.failure?.message ?? "nothing matches");

  return (
    <div class="combobox field">
      <Icon name={props.icon} />
      <input
        ref={input}
        type="text"
        role="combobox"
        aria-label={label}
        aria-expanded={listed}
        aria-controls={id}
        aria-activedescendant={listed ? `${id}-${active}` : undefined}
        placeholder={props.shown || props.placeholder}
        title={props.shown || props.title}
        autocomplete="off"
        spellcheck={false}
        value={text ?? props.shown}
        onFocus={() => type("")}
        onClick={() => text === null && type("")}
        onInput={(event) => type(event.currentTarget.value)}
        onKeyDown={onKeyDown}
        onBlur={() => type(null)}
      />
      <div class="popup" hidden={text === null}>
        <div id={id} role="listbox" aria-label={label} hidden={!listed} aria-busy={listed && query.loading}>
          {listed &&
            choices.map((choice, index) => (
              <div
                key={choice.value}
                id={`${id}-${index}`}
                role="option"
                tabIndex={-1}
                aria-selected={index === active}
                onMouseMove={() => setActive(index)}
                onMouseDown={(event) => {
                  event.preventDefault();
                  pick(choice);
                }}
              >
                {choice.content}
              </div>
            ))}
        </div>
        {text !== null && <p class="footnote">{listed ? props.footnote : nothing}</p>}
      </div>
    </div>
  );
}
