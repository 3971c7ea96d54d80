import neo4j, { type Driver, type QueryResult, type Session } from "neo4j-driver";
import type { Address } from "./address.ts";
import { explained, isLoginInterrupted, unreachable } from "./failures.ts";

const CONNECT_MS = 5_000;
/** The driver's default of 30 s would hide an outage for too long. */
const RETRY_MS = 2_000;
const TRANSACTION = { timeout: 60_000, metadata: { app: "includemap" } };

/** Give whole numbers as `bigint`, or convert them in Cypher: the driver sends a `number` as a float. */
export type Parameters = Readonly<Record<string, unknown>>;

/** The Neo4j connection. Every call ends in bounded time, and fails with a `UserError`. */
export class Database {
  readonly #address: Address;
  readonly #driver: Driver;
  /** In a cluster, these make each query see all that the earlier ones saw. */
  readonly #bookmarks = neo4j.bookmarkManager();

  constructor(address: Address) {
    const { server, username, password } = address;
    this.#address = address;
    this.#driver = neo4j.driver(
      server,
      password === undefined ? undefined : neo4j.auth.basic(username || "neo4j", password),
      {
        connectionTimeout: CONNECT_MS,
        maxTransactionRetryTime: RETRY_MS,
        disableLosslessIntegers: true,
        telemetryDisabled: true,
        notificationFilter: { minimumSeverityLevel: "OFF" },
      },
    );
  }

  /** One round trip, where a managed transaction takes three. */
  read<Row>(query: string, parameters: Parameters = {}): Promise<Row[]> {
    // A pooled connection may date from before a restart.
    const isTransient = (error: unknown): boolean =>
      neo4j.isRetryableError(error) || isLoginInterrupted(error);
    return this.#inSession("READ", (session) =>
      retryOnceIf(isTransient, () => session.run(query, parameters, TRANSACTION)),
    );
  }

  /** One transaction. It is tried again after a deadlock or a lost connection, so it must be safe to repeat. */
  write<Row>(query: string, parameters: Parameters = {}): Promise<Row[]> {
    return this.#inSession("WRITE", (session) =>
      retryOnceIf(isLoginInterrupted, () =>
        session.executeWrite(async (transaction) => transaction.run(query, parameters), TRANSACTION),
      ),
    );
  }

  close(): Promise<void> {
    return this.#driver.close();
  }

  async #inSession<Row>(
    mode: "READ" | "WRITE",
    work: (session: Session) => Promise<QueryResult>,
  ): Promise<Row[]> {
    const session = this.#driver.session({
      database: this.#address.database,
      defaultAccessMode: mode,
      bookmarkManager: this.#bookmarks,
    });
    try {
      const { records } = await this.#whileAlive(work(session).finally(() => session.close()));
      return records.map((record) => record.toObject() as Row);
    } catch (error) {
      throw explained(error, this.#address);
    }
  }

  /** A frozen server or a dead network sends no error, so ping while waiting. */
  async #whileAlive<Result>(answer: Promise<Result>): Promise<Result> {
    while (!(await settlesWithin(answer, CONNECT_MS / 2))) {
      const ping = this.#driver.getServerInfo({ database: this.#address.database });
      if (!(await settlesWithin(Promise.race([answer, ping]), CONNECT_MS * 1.2))) break;
      await Promise.race([answer, ping]);
    }
    if (await settlesWithin(answer, 0)) return answer;
    throw unreachable(this.#address, "it does not answer");
  }
}

async function retryOnceIf(
  isTransient: (error: unknown) => boolean,
  attempt: () => PromiseLike<QueryResult>,
): Promise<QueryResult> {
  try {
    return await attempt();
  } catch (error) {
    if (!isTransient(error)) throw error;
    return attempt();
  }
}

function settlesWithin(work: Promise<unknown>, milliseconds: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, false);
    const settled = (): void => {
      clearTimeout(timer);
      resolve(true);
    };
    work.then(settled, settled);
  });
}
