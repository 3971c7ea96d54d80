// Kept apart from ingest.ts, so that `--help` can name them without loading the rest.

export const DEFAULT_TIMEOUT_SECONDS = 120;
export const DEFAULT_IDLE_SECONDS = 60;

export const DATABASE_NAME = "compile_commands.json";
export const FLAGS_NAME = "compile_flags.txt";
/** What `wrap` writes in the folder of each compile, unless it is given a file. */
export const RECORD_NAME = "compile_commands.jsonl";
/** As an input. */
export const STDIN = "-";

/** Set for the compilers that includemap itself runs, so that recorders ignore them. */
export const OWN_RUN_VARIABLE = "INCLUDEMAP_PREPROCESSING";

// Kept apart from serve.ts, so that `--help` can name them without loading the server.
export const DEFAULT_HOST = "127.0.0.1";
export const DEFAULT_PORT = 4370;
