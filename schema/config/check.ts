import { z } from "zod";

export const checkSection = z.strictObject({}).describe("The rules of `includemap check`.");
