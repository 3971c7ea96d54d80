// The program of a worker process. It opens the store for itself, and answers one message at a time.

import { on } from "node:events";
import { inBlocks } from "../../base/collections.ts";
import { openStore } from "../../store/open.ts";
import { answerer } from "./answer.ts";
import { type GraphRequest, NEXT_BLOCK, type ReplyMessage, type Setup } from "./messages.ts";

const BLOCK_CHARACTERS = 1 << 18;

process.on("disconnect", () => process.exit());
const messages = on(process, "message");
const [setup]: [Setup] = (await messages.next()).value;
// Standard output leads to the server's terminal.
const answer = answerer(await openStore(setup.store), setup.lane, console.log);

let blocks: Generator<string, void> | undefined;
for await (const [message] of messages) {
  process.send?.(message === NEXT_BLOCK ? (blocks?.next().value ?? "") : await replyTo(message));
}

async function replyTo(request: GraphRequest): Promise<ReplyMessage> {
  const { stream, ...reply } = await answer(request);
  blocks = stream && inBlocks(stream, BLOCK_CHARACTERS);
  return { ...reply, isStreamed: stream !== undefined };
}
