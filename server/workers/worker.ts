// The program of a worker process. It opens the store for itself, and answers one message at a time.
import { on } from "node:events";
import { openStore } from "../../store/open.ts";
import { answerer } from "./answer.ts";
import {
  type BlockMessage,
  type GraphRequest,
  NEXT_BLOCK,
  type ReplyMessage,
  type Setup,
} from "./messages.ts";

const BLOCK_CHARACTERS = 1 << 18;

process.on("disconnect", () => process.exit());
const messages = on(process, "message");
const [setup]: [Setup] = (await messages.next()).value;
// Standard output leads to the server's terminal.
const answer = answerer(await openStore(setup.store), setup.lane, console.log);

let pieces: Iterator<string> | undefined;
for await (const [message] of messages) {
  process.send?.(message === NEXT_BLOCK ? nextBlock() : await replyTo(message));
}

async function replyTo(request: GraphRequest): Promise<ReplyMessage> {
  const { stream, ...reply } = await answer(request);
  pieces = stream?.[Symbol.iterator]();
  return { ...reply, isStreamed: stream !== undefined };
}

function nextBlock(): BlockMessage {
  let block = "";
  while (block.length < BLOCK_CHARACTERS) {
    const piece = pieces?.next();
    if (piece === undefined || piece.done) break;
    block += piece.value;
  }
  return { block };
}
