import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { FilePicker } from "../parts/file-picker.tsx";
import { focusView } from "../place/keyboard-focus.ts";
import { focusing, goTo } from "../route.ts";

export function Search(): JSX.Element {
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
