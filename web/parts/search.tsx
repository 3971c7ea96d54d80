import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useQuery } from "../api.ts";
import { SearchDocument } from "../generated/operations.ts";
import { goTo } from "../route.ts";
import { FileName } from "./file-link.tsx";

export function Search(): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState("");
  const [chosen, setChosen] = useState(0);
  // Enter may come before the answer to the last letter.
  const [entered, setEntered] = useState(false);
  const { data, failure, loading } = useQuery(SearchDocument, { text });
  const files = text === "" ? [] : (data?.search.nodes ?? []);

  const open = (path: string): void => {
    setText("");
    input.current?.blur();
    goTo({ file: path });
  };

  useEffect(() => {
    if (!entered || loading) return;
    setEntered(false);
    if (files[chosen] !== undefined) open(files[chosen].path);
  });

  useEffect(() => {
    const focusOnSlash = (event: KeyboardEvent): void => {
      if (event.key !== "/" || event.target === input.current) return;
      event.preventDefault();
      input.current?.focus();
    };
    addEventListener("keydown", focusOnSlash);
    return () => removeEventListener("keydown", focusOnSlash);
  }, []);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "ArrowDown") setChosen(Math.min(chosen + 1, Math.max(files.length - 1, 0)));
    else if (event.key === "ArrowUp") setChosen(Math.max(chosen - 1, 0));
    else if (event.key === "Enter") setEntered(true);
    else if (event.key === "Escape") setText("");
    else return;
    event.preventDefault();
  };

  return (
    <search class="search">
      <input
        ref={input}
        type="text"
        role="combobox"
        aria-label="Find a file"
        aria-expanded={text !== ""}
        aria-controls="matches"
        aria-activedescendant={files.length > 0 ? `match-${chosen}` : undefined}
        placeholder="Find a file  ( / )"
        autocomplete="off"
        spellcheck={false}
        value={text}
        onInput={(event) => {
          setText(event.currentTarget.value);
          setChosen(0);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => setText("")}
      />
      <div id="matches" class="matches" role="listbox" aria-label="Matching files" hidden={text === ""}>
        {files.map((file, index) => (
          <div
            key={file.path}
            id={`match-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === chosen}
            onMouseDown={() => open(file.path)}
          >
            <FileName file={file} />
          </div>
        ))}
        {files.length === 0 && (
          <p class="sentence muted">{loading ? "Searching…" : (failure?.message ?? "No file matches.")}</p>
        )}
      </div>
    </search>
  );
}
