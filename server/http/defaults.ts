// Apart from serve.ts, so that `--help` can name them without loading the server.
export const DEFAULT_HOST = "127.0.0.1";
export const DEFAULT_PORT = 4370;
