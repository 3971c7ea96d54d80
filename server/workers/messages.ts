// Requests and replies as plain data, which can pass between processes.

import type { StoreOptions } from "../../store/open.ts";
import type { Lane } from "../limits.ts";

/** An HTTP request about the graph, with all of its body. */
export interface GraphRequest {
  readonly route: "/graphql" | "/export";
  readonly method: string;
  /** What follows the `?` of its address. */
  readonly search: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Uint8Array;
}

export interface Reply<Stream = AsyncIterable<string>> {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
  /** In place of the body, where that is long: its pieces. */
  readonly stream?: Stream;
  /** Set if the request belongs in a later lane. The rest of the reply is then not for the client. */
  readonly needs?: Lane;
}

/** One whose stream is made in this process. */
export type LocalReply = Reply<Iterable<string>>;

/** A worker's first message. It is not answered. */
export interface Setup {
  readonly store: StoreOptions;
  readonly lane: Lane;
}

export type ReplyMessage = Omit<Reply, "stream"> & { readonly isStreamed: boolean };

/** Asks for the next block of the last reply's stream, which comes as a string. An empty one is the end. */
export const NEXT_BLOCK = "next block";
