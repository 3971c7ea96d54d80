import { once } from "node:events";
import { connect, createServer } from "node:net";
import { afterAll } from "vitest";

const closers = [];
afterAll(() => {
  for (const close of closers) close();
});

/**
 * A loopback port that passes bytes to and from a server, so that a test can break one client's connection. `state` is
 * "up", "down" (connections are closed) or "frozen" (they stay open and pass nothing).
 */
export async function relayTo(uri) {
  const { hostname, port, protocol } = new URL(uri);
  const sockets = new Set();
  const relay = {
    state: "up",
    /** Sees each piece from a client before it is passed on, and may hold it back with a promise. */
    onRequest: (_bytes, _client) => undefined,
    onAnswer: (_bytes) => undefined,
    set(state) {
      relay.state = state;
      if (state !== "frozen") for (const socket of sockets) socket.destroy();
    },
    /** Holds back the nth piece that has this text. Resolves, once it has come, to a function that lets it go. */
    hold: (text, nth = 1) =>
      new Promise((resolve) => {
        let seen = 0;
        relay.onRequest = (bytes) =>
          bytes.includes(text) && ++seen === nth ? new Promise(resolve) : undefined;
      }),
  };
  const pass = async (from, to, hook) => {
    sockets.add(from.setNoDelay().on("error", () => undefined));
    try {
      for await (const bytes of from.iterator({ destroyOnReturn: false })) {
        await relay[hook](bytes, from);
        if (relay.state === "up") to.write(bytes);
      }
    } catch {
      // Either end may go at any time.
    }
    if (relay.state !== "frozen") to.destroy();
  };
  const server = createServer({ allowHalfOpen: true }, (client) => {
    if (relay.state === "down") return client.destroy();
    const upstream = connect(Number(port), hostname);
    pass(client, upstream, "onRequest");
    pass(upstream, client, "onAnswer");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  closers.push(() => {
    relay.set("down");
    server.close();
  });
  return Object.assign(relay, { uri: `${protocol}//127.0.0.1:${server.address().port}` });
}
