import type { IncomingMessage } from "node:http";
import { UserError } from "../../schema/diagnostic.ts";

/**
 * The whole body, or a refusal as soon as it is known to be over the limit. The rest is then read and dropped, since
 * a client that cannot finish sending seldom reads the answer. `onGrowth` may refuse it too.
 */
export async function readBody(
  request: IncomingMessage,
  limit: number,
  onGrowth: (bytes: number) => void = () => undefined,
): Promise<Buffer> {
  const admit = (bytes: number): void => {
    if (bytes > limit) throw tooLarge(limit);
    onGrowth(bytes);
  };
  const chunks: Buffer[] = [];
  let bytes = 0;
  try {
    admit(Number(request.headers["content-length"] ?? 0));
    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
      bytes += chunk.length;
      admit(bytes);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    request.resume();
  }
}

function tooLarge(limit: number): UserError {
  return new UserError({
    code: "request-too-large",
    message: `the request's body is over ${limit >= 1 << 20 ? `${limit >> 20} MB` : `${limit >> 10} KB`}`,
    remedy: "send less: choose files with globs, and compare large graphs with `includemap diff`",
  });
}
