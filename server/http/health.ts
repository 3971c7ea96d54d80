import type { ServerResponse } from "node:http";
import { UserError } from "../../schema/diagnostic.ts";
import type { Store } from "../../store/store.ts";
import { sendJson } from "./respond.ts";

/** 200 while a graph can be served, else 503 with the reason. */
export async function sendHealth(store: Store, response: ServerResponse): Promise<void> {
  try {
    const { generation } = await store.view();
    sendJson(response, 200, { status: "ok", generation });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const { code, message, remedy } = error.problem;
    sendJson(response, 503, { status: "unavailable", code, message, remedy });
  }
}
