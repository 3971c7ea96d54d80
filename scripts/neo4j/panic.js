// When its disk fills, Neo4j 5.26 "panics" with part of a transaction at the end of its log. It recovers from that after
// a kill. An orderly stop hangs while the disk is full, and once there is room it can leave a log that is unreadable.
import { setTimeout } from "node:timers/promises";
import neo4j from "neo4j-driver";

const PAUSE_MILLISECONDS = 2000;

/** Resolves to whether the database has panicked. It gives up if `signal` aborts, or the password is changed. */
export async function untilPanic(uri, password, signal) {
  const driver = neo4j.driver(uri, neo4j.auth.basic("neo4j", password), { telemetryDisabled: true });
  try {
    while (!signal.aborted) {
      const session = driver.session();
      const failure = await session.run("MATCH (node) RETURN count(node)").then(
        () => undefined,
        (error) => error,
      );
      await session.close();
      if (/^Neo\.DatabaseError\./.test(failure?.code) && /critical error/.test(failure.message)) return true;
      if (/\.Security\./.test(failure?.code)) break;
      await setTimeout(PAUSE_MILLISECONDS, undefined, { signal }).catch(() => undefined);
    }
    return false;
  } finally {
    await driver.close();
  }
}
