import type { JSX } from "preact";
import { useQuery } from "../api/use-query.ts";
import { SearchDocument } from "../generated/operations.ts";
import { focusing, goTo } from "../route.ts";
import { FileLink } from "./file-link.tsx";
import { FilePicker } from "./file-picker.tsx";
import { Empty } from "./states.tsx";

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
