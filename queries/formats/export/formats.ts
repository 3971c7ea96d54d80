import type { Subgraph } from "./subgraph.ts";

interface Format {
  readonly mediaType: string;
  /** The name of a download. Its end also tells the format of `export -o`. */
  readonly fileName: string;
  /** Loaded when it is used, so that every command need not load every writer. */
  readonly writer: () => Promise<(graph: Subgraph) => Iterable<string>>;
}

export const EXPORT_FORMATS = {
  json: {
    mediaType: "application/json",
    fileName: "includes.json",
    writer: async () => (await import("./document.ts")).toJson,
  },
  yaml: {
    mediaType: "application/yaml",
    fileName: "includes.yaml",
    writer: async () => (await import("./document.ts")).toYaml,
  },
  csv: {
    mediaType: "text/csv",
    fileName: "includes.csv",
    writer: async () => (await import("./csv.ts")).toIncludesCsv,
  },
  "files-csv": {
    mediaType: "text/csv",
    fileName: "files.csv",
    writer: async () => (await import("./csv.ts")).toFilesCsv,
  },
  dot: {
    mediaType: "text/vnd.graphviz",
    fileName: "includes.dot",
    writer: async () => (await import("./dot.ts")).toDot,
  },
  mermaid: {
    mediaType: "text/plain",
    fileName: "includes.mmd",
    writer: async () => (await import("./mermaid.ts")).toMermaid,
  },
  graphml: {
    mediaType: "application/graphml+xml",
    fileName: "includes.graphml",
    writer: async () => (await import("./graphml.ts")).toGraphml,
  },
  order: {
    mediaType: "text/plain",
    fileName: "order.txt",
    writer: async () => (await import("./order.ts")).toOrder,
  },
  depdata: {
    mediaType: "application/yaml",
    fileName: "depdata.yaml",
    writer: async () => (await import("./depdata.ts")).toDepdata,
  },
} satisfies Record<string, Format>;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

export const EXPORT_FORMAT_NAMES = Object.keys(EXPORT_FORMATS) as ExportFormat[];

/** `both` is what a file includes and what includes it. */
export const FOCUS_DIRECTIONS = ["includes", "includedBy", "both"] as const;
export type FocusDirection = (typeof FOCUS_DIRECTIONS)[number];

/** The format that a file's name implies, if any. */
export function formatOfName(name: string): ExportFormat | undefined {
  const usual = name
    .toLowerCase()
    .replace(/\.yml$/, ".yaml")
    .replace(/\.gv$/, ".dot");
  if (usual.endsWith(EXPORT_FORMATS.depdata.fileName)) return "depdata";
  return EXPORT_FORMAT_NAMES.find((format) =>
    usual.endsWith(EXPORT_FORMATS[format].fileName.replace(/^\w+/, "")),
  );
}
