import { z } from "zod";
import { checkSection } from "./check.ts";
import { lintSection } from "./lint.ts";

/** The config file. */
export const configSchema = z.strictObject({
  $schema: z.string().optional(),
  lint: lintSection.optional(),
  check: checkSection.optional(),
});

export type Config = z.infer<typeof configSchema>;
