import { Neo4jError } from "neo4j-driver";
import { UserError } from "../../schema/diagnostic.ts";
import type { Address } from "./address.ts";

const UNREACHABLE = /^(ServiceUnavailable|SessionExpired|N\/A)$|DatabaseUnavailable$/;
/** The second is for a transaction that was waiting for a lock when its time ran out. */
const TIMED_OUT = /TransactionTimedOut|LockClientStopped/;
const REFUSED = /\.Security\.(Unauthorized|AuthenticationRateLimit|CredentialsExpired)$/;

const CONNECTION_LOST = /^(Connection was closed by server|Connection lost|Failed to connect to server)/;

/** The driver reports a connection lost during login as a protocol error, and does not retry. */
export function isLoginInterrupted(error: unknown): boolean {
  return error instanceof Neo4jError && error.code === "ProtocolError" && CONNECTION_LOST.test(error.message);
}

export function unreachable({ server }: Address, cause: string): UserError {
  return new UserError({
    code: "store-unreachable",
    message: `cannot reach Neo4j at ${server}: ${cause}`,
    remedy: "check that it runs, that this is its Bolt port, and that the scheme ends in +s if it needs TLS",
  });
}

export function damaged(): UserError {
  return new UserError({
    code: "damaged-store",
    message: "the graph in Neo4j lacks nodes or relationships that were stored with it",
    remedy: "run `includemap ingest --fresh` to replace the graph",
  });
}

/** Turns driver errors into `UserError`s, and returns others unchanged. */
export function explained(error: unknown, address: Address): unknown {
  if (!(error instanceof Neo4jError)) return error;
  const { server, username, password } = address;
  const code = String(error.code);
  // The driver buries the cause in paragraphs of advice.
  const cause =
    error.message
      .split("Caused by: ")
      .at(-1)
      ?.split(/\n| Known routing table/)[0] ?? "";
  if (REFUSED.test(code)) {
    return new UserError({
      code: "store-login-failed",
      message: `Neo4j at ${server} refused the login of "${username || "neo4j"}": ${cause}`,
      remedy: `${password === undefined ? "set" : "check"} NEO4J_USERNAME and NEO4J_PASSWORD`,
    });
  }
  if (UNREACHABLE.test(code) || isLoginInterrupted(error)) return unreachable(address, cause);
  if (TIMED_OUT.test(code)) {
    return new UserError({
      code: "store-timeout",
      message: `Neo4j at ${server} stopped a query that took too long`,
      remedy: "try again, ask about fewer files at once, or give Neo4j more memory",
    });
  }
  return new UserError({
    code: "store-failed",
    message: `Neo4j at ${server} answered: ${cause}`,
    notes: [code],
    remedy: remedyFor(code),
  });
}

function remedyFor(code: string): string {
  if (code.endsWith("DatabaseNotFound")) return "check NEO4J_DATABASE";
  if (code.startsWith("Neo.DatabaseError."))
    return "see Neo4j's log; if its disk is full, end it with kill -9, since an orderly stop can damage its data; then make room and start it";
  return "check that this is Neo4j 5.26 or later, the user's rights, and Neo4j's log";
}

/** Whether Neo4j was reachable, but the query failed. */
export function isQueryFailure(error: unknown): boolean {
  return error instanceof UserError && error.problem.code === "store-failed";
}
