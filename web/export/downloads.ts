import { ask, type Reply, UNREACHABLE } from "../api/client.ts";
import {
  type FileFilter,
  PatchDocument,
  type PatchQueryVariables,
  PlanDocument,
  type PlanFormat,
} from "../generated/operations.ts";

/** The files to export. Every condition that is given must hold. */
export interface Subset {
  readonly paths?: readonly string[];
  readonly filter?: FileFilter;
  readonly unitName?: string | null;
  /** Collapse files to these folders. */
  readonly groups?: readonly string[];
}

export interface Download {
  readonly name: string;
  /** Throws an error whose message is for the user. */
  make(subset: Subset): Promise<File>;
}

/** By the names that `/export` has for them. */
export const GRAPH_FORMATS = {
  json: "JSON",
  yaml: "YAML",
  csv: "CSV of includes",
  "files-csv": "CSV of files",
  dot: "Graphviz DOT",
  mermaid: "Mermaid",
  graphml: "GraphML",
  order: "Dependency order",
  depdata: "depdata.yaml",
};

export function dataOf<Result>({ data, failure = UNREACHABLE }: Reply<Result>): Result {
  if (data === undefined) throw new Error(failure.message);
  return data;
}

async function exported(format: string, { paths, filter, unitName, groups }: Subset): Promise<File> {
  if (paths?.length === 0) throw new Error("there are no files to export");
  const fields = Object.entries({ format, file: paths, ...filter, unitName, group: groups });
  const body = new URLSearchParams(
    fields.flatMap(([key, value]) => [value ?? []].flat().map((item) => [key, `${item}`])),
  );
  const response = await fetch("export", { method: "POST", body }).catch(() => {
    throw new Error(UNREACHABLE.message);
  });
  if (!response.ok) {
    const [{ message, extensions }] = (await response.json()).errors;
    throw new Error(`${message}; ${extensions.remedy}`);
  }
  const name = /filename="(.+)"/.exec(response.headers.get("content-disposition") ?? "")?.[1];
  return new File([await response.blob()], name ?? `includes.${format}`);
}

/** Only the project's own headers can be fixed. Only a list of verdicts shows those that no unit reaches. */
function headersOf({ paths, filter, unitName }: Subset): PatchQueryVariables {
  return {
    paths,
    unitName,
    reached: !filter?.verdict,
    filter: { ...filter, header: true, system: false, missing: false },
  };
}

function plan(name: string, format: PlanFormat, ending: string): Download {
  return {
    name,
    make: async (subset) =>
      new File([dataOf(await ask(PlanDocument, { format, ...headersOf(subset) })).text], `plan.${ending}`),
  };
}

export const GRAPH_DOWNLOADS: readonly Download[] = Object.entries(GRAPH_FORMATS).map(([format, name]) => ({
  name,
  make: (subset) => exported(format, subset),
}));

export const PATCH_NAME = "fixes.patch";

export const PLAN_DOWNLOADS: readonly Download[] = [
  plan("Plan as Markdown", "markdown", "md"),
  plan("Plan as JSON", "json", "json"),
  plan("Plan as CSV", "csv", "csv"),
  {
    name: "Patch of the fixes",
    make: async (subset) => {
      const { base64 } = dataOf(await ask(PatchDocument, headersOf(subset)));
      if (base64 === "") throw new Error("none of these headers has a fix");
      return new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], PATCH_NAME);
    },
  },
];

export function save(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  // The browser reads the address some time after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
