import { UserError } from "../../schema/diagnostic.ts";
import type { Store } from "../../store/store.ts";
import type { Reply } from "../lanes/messages.ts";
import { jsonReply } from "./respond.ts";

/** 200 while a graph can be served, else 503. The reason names the store, so strangers get only its code. */
export async function healthReply(store: Store, isAdmitted: boolean): Promise<Reply> {
  try {
    const { generation } = await store.view();
    return jsonReply(200, { status: "ok", generation });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const { code, message, remedy } = error.problem;
    return jsonReply(503, { status: "unavailable", code, ...(isAdmitted && { message, remedy }) });
  }
}
