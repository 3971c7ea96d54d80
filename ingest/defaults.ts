// Apart from ingest.ts, so that `--help` can name them without loading the rest.
export const DEFAULT_TIMEOUT_SECONDS = 120;
