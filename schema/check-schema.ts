// Apart from check.ts, so that zod is loaded only where checks are read from outside.
import { z } from "zod";
import { type HeaderCheck, VERDICTS } from "./check.ts";

const path = z.string().min(1);
const texts = z.array(z.string());
const bytes = z.number().nonnegative();

export const headerCheckSchema: z.ZodType<HeaderCheck> = z.object({
  path,
  verdict: z.enum(VERDICTS),
  reason: z.string().optional(),
  error: z.object({ path: path.nullable(), line: z.uint32().nullable(), message: z.string() }).optional(),
  flagsFrom: path.optional(),
  borrowed: z.boolean().optional(),
  fix: z
    .object({
      includes: z.array(z.object({ spelling: z.string(), path, neededFor: z.string().nullable() })),
      declarations: texts,
      after: z.array(path),
      addedHeaderBytes: bytes,
      addedBuildBytes: bytes,
      patch: z.string(),
      patchBase64: z.base64().optional(),
    })
    .optional(),
  notes: texts.optional(),
});
