import { z } from "zod";

const globs = z.array(z.string().min(1));

export const checkSection = z
  .strictObject({
    notStandalone: globs.optional().describe("Headers that are not meant to stand alone, as globs."),
    neverAdd: globs.optional().describe("Headers that no fix may include, as globs."),
    precompiled: globs
      .optional()
      .describe("Forced includes that are precompiled headers, beyond those that are recognised, as globs."),
  })
  .describe("The rules of `includemap check`.");

export type CheckConfig = z.infer<typeof checkSection>;
