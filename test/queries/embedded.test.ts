import { openStore } from "../../store/open.ts";
import { project } from "../support/project.ts";
import { questionContract } from "./contract.ts";

questionContract("embedded", async () => ({ store: await openStore({ store: project() }) }));
