import { openStore } from "../../store/open.ts";
import { project } from "../support/project.ts";
import { questionContract } from "./contract.ts";
import { parityContract } from "./parity.ts";

async function newStore() {
  const folder = project();
  return { store: await openStore({ store: folder }), env: { INCLUDEMAP_STORE: folder } };
}

questionContract("embedded", newStore);
parityContract("embedded", newStore);
