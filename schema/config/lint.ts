import { z } from "zod";

export const lintSection = z.strictObject({}).describe("The rules of `includemap lint`.");
