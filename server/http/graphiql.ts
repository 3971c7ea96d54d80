// Yoga's own GraphiQL page loads from a CDN. This one is self-contained, and at 9 MB is imported only when it is asked for.
import { createHash } from "node:crypto";
import { renderGraphiQL } from "@graphql-yoga/render-graphiql";
import { EXAMPLE_QUERIES } from "../graphql/examples.ts";
import type { Reply } from "../workers/messages.ts";
import { policyAllowing } from "./guards.ts";

/** Nothing of the request is put in the page, which reads a query from its address by itself. */
export function graphiqlReply(hasQuery: boolean): Reply {
  const body = renderGraphiQL({
    title: "includemap GraphQL",
    defaultTabs: EXAMPLE_QUERIES.map((query) => ({ query })),
    // Without this, Yoga's welcome text takes the first tab. With it, a query in the address would be lost.
    ...(!hasQuery && { query: EXAMPLE_QUERIES[0] }),
  });
  const script = body.slice(body.indexOf("<script>") + "<script>".length, body.lastIndexOf("</script>"));
  const policy = policyAllowing(
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`,
    "worker-src blob:",
    // Its editor writes style elements and attributes as it runs.
    "style-src 'unsafe-inline'",
    "connect-src 'self'",
    "font-src data:",
    "img-src data:",
  );
  return {
    status: 200,
    headers: { "content-type": "text/html; charset=utf-8", "content-security-policy": policy },
    body,
  };
}
