/** The tabs with which GraphiQL opens. Each works on any graph as it stands. */
export const EXAMPLE_QUERIES: readonly string[] = [
  `# The project's headers, and who includes each. More examples are in the other tabs.
query WhoIncludes {
  headers(filter: { system: false }, first: 10) {
    totalCount
    nodes {
      path
      includedBy { totalCount nodes { path } }
      everyIncluder: includedBy(transitive: true) { totalCount }
      units { totalCount }
    }
  }
}
`,
  `# Put part of a file's name in the text. With a whole name, use file(path: "...").
query Directives {
  search(text: "h", filter: { system: false }, first: 1) {
    nodes {
      path
      incoming { nodes { from { path } line spelling units { totalCount } } }
      outgoing { nodes { to { path system missing } line spelling } }
    }
  }
}
`,
  `# How the ingest went.
query Health {
  graph { root units ok partial failed skipped }
  diagnostics(first: 20) {
    totalCount
    nodes { code message path line remedy units { totalCount } }
  }
}
`,
];
