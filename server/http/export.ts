import { z } from "zod";
import { getOrCreate } from "../../base/collections.ts";
import { localCheckout } from "../../base/host/checkout.ts";
import {
  EXPORT_FORMAT_NAMES,
  EXPORT_FORMATS,
  FOCUS_DIRECTIONS,
} from "../../queries/formats/export/formats.ts";
import { chosenUnit } from "../../queries/names/unit.ts";
import { ask } from "../../queries/question.ts";
import { QUESTIONS } from "../../queries/table.ts";
import { VERDICTS } from "../../schema/check.ts";
import { UserError } from "../../schema/diagnostic.ts";
import { restartingIfReplaced } from "../../store/replaced.ts";
import type { Store } from "../../store/store.ts";
import type { GraphRequest, LocalReply } from "../workers/messages.ts";
import { errorReply } from "./respond.ts";

const flag = z.enum(["true", "false"]).transform((text) => text === "true");
const whole = z.string().regex(/^\d+$/, "give a whole number").transform(Number);
const parameters = z
  .strictObject({
    format: z.enum(EXPORT_FORMAT_NAMES),
    include: z.array(z.string()),
    exclude: z.array(z.string()),
    file: z.array(z.string()),
    verdict: z.array(z.enum(VERDICTS)),
    system: flag,
    source: flag,
    header: flag,
    missing: flag,
    focus: z.string(),
    direction: z.enum(FOCUS_DIRECTIONS),
    depth: whole,
    unit: whole,
    unitName: z.string(),
    folder: z.string(),
    folders: whole,
    group: z.array(z.string()),
  })
  .partial();
const REPEATED = new Set(["include", "exclude", "file", "verdict", "group"]);

/** Answers `/export`. Parameters are in the query, or in a posted form when a list of files is too long for that. */
export async function exportReply(store: Store, request: GraphRequest): Promise<LocalReply> {
  try {
    const { format = "json", file: files, group: groups, ...selection } = parametersOf(request);
    const stream = await restartingIfReplaced(async () => {
      const view = await store.view();
      const chosen = { ...selection, files, groups, unit: await chosenUnit(view, selection) };
      return ask(
        QUESTIONS.export,
        { view, checkout: localCheckout(view.summary.root) },
        { format, selection: chosen },
      );
    });
    const { mediaType, fileName } = EXPORT_FORMATS[format];
    const headers = {
      "content-type": `${mediaType}; charset=utf-8`,
      "content-disposition": `attachment; filename="${fileName}"`,
      "cache-control": "no-store",
    };
    return { status: 200, headers, body: "", stream };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return errorReply(error);
  }
}

function parametersOf({ search, body }: GraphRequest): z.infer<typeof parameters> {
  const given = new Map<string, string[]>();
  for (const [key, value] of new URLSearchParams(`${search}&${new TextDecoder().decode(body)}`)) {
    getOrCreate(given, key, () => []).push(value);
  }
  const { data, error } = parameters.safeParse(
    Object.fromEntries([...given].map(([key, values]) => [key, REPEATED.has(key) ? values : values[0]])),
  );
  if (data !== undefined) return data;
  throw new UserError({
    code: "bad-argument",
    message: error.issues.map(({ path, message }) => [...path.slice(0, 1), message].join(": ")).join("; "),
    remedy: `the parameters are ${Object.keys(parameters.shape).join(", ")}`,
  });
}
