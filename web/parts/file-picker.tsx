import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useQuery } from "../api/use-query.ts";
import { counted } from "../format.ts";
import { SearchDocument } from "../generated/operations.ts";
import { focusing, goTo } from "../route.ts";
import { Combobox } from "./combobox.tsx";
import { FileLink, FileName } from "./file-link.tsx";
import { Empty } from "./states.tsx";

interface FilePickerProps {
  readonly label: string;
  readonly path?: string;
  onPick(path: string): void;
  onLeave?(): void;
}

export function FilePicker({ label, path = "", onPick, onLeave }: FilePickerProps): JSX.Element {
  const [text, setText] = useState<string | null>(null);
  const query = useQuery(
    SearchDocument,
    { text: text ?? "", blank: !text?.trim() },
    { paused: text === null },
  );
  const { search, fileCosts } = query.data ?? {};
  return (
    <Combobox
      label={label}
      icon="search"
      placeholder={label}
      shown={path}
      text={text}
      choices={((search ?? fileCosts)?.nodes ?? []).map((file) => ({
        value: file.path,
        content: (
          <>
            <FileName file={file} />
            {file.system && <span class="tag">system</span>}
          </>
        ),
      }))}
      query={query}
      footnote={
        search
          ? `${counted(search.totalCount, "file")} found`
          : "The costliest headers. Type any letters of a path, or paste one."
      }
      onText={setText}
      onPick={onPick}
      onLeave={onLeave}
    />
  );
}

/** The empty state of a single-file view. */
export function ChooseFile({ view }: { view: "graph" | "tree" }): JSX.Element {
  const costliest = useQuery(SearchDocument, { text: "", blank: true }).data?.fileCosts?.nodes ?? [];
  return (
    <Empty icon={view} title={`Choose a file to see its ${view}`}>
      <FilePicker label="File in focus" onPick={(path) => goTo(focusing(path))} />
      {costliest.length > 0 && <p>Or start from one of the costliest headers:</p>}
      <ul class="suggestions">
        {costliest.slice(0, 5).map((file) => (
          <li key={file.path}>
            <FileLink file={file} />
          </li>
        ))}
      </ul>
    </Empty>
  );
}
