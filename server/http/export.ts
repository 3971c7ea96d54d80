import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { z } from "zod";
import { EXPORT_FORMAT_NAMES, EXPORT_FORMATS, FOCUS_DIRECTIONS } from "../../graph/export/formats.ts";
import { VERDICTS } from "../../schema/check.ts";
import { systemCodeOf, UserError } from "../../schema/diagnostic.ts";
import { restartingIfReplaced } from "../../store/replaced.ts";
import type { Store } from "../../store/store.ts";
import { exportGraph } from "../questions/export.ts";
import { sendError } from "./respond.ts";

const LARGEST_FORM_BYTES = 16 << 20;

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
    folders: whole,
  })
  .partial();
const REPEATED = new Set(["include", "exclude", "file", "verdict"]);

/** Answers `/export`. Parameters are in the query, or in a posted form when a list of files is too long for that. */
export async function sendExport(
  store: Store,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  try {
    const { format = "json", file: files, ...selection } = await parametersOf(request);
    const pieces = await restartingIfReplaced(async () =>
      exportGraph(await store.view(), format, { ...selection, files }),
    );
    const { mediaType, fileName } = EXPORT_FORMATS[format];
    response.writeHead(200, {
      "content-type": `${mediaType}; charset=utf-8`,
      "content-disposition": `attachment; filename="${fileName}"`,
      "cache-control": "no-store",
    });
    await pipeline(Readable.from(pieces), response);
  } catch (error) {
    if (systemCodeOf(error) === "ERR_STREAM_PREMATURE_CLOSE") return;
    if (!(error instanceof UserError) || response.headersSent) throw error;
    const { code, message, remedy } = error.problem;
    const isInRequest = /^(bad-(argument|glob)|unknown-|ambiguous-)/.test(code);
    sendError(response, isInRequest ? 400 : 503, code, remedy ? `${message}; ${remedy}` : message);
  }
}

async function parametersOf(request: IncomingMessage): Promise<z.infer<typeof parameters>> {
  const query = /\?(.*)$/s.exec(request.url ?? "")?.[1] ?? "";
  const given = new URLSearchParams(`${query}&${request.method === "POST" ? await formOf(request) : ""}`);
  const { data, error } = parameters.safeParse(
    Object.fromEntries(
      [...new Set(given.keys())].map((key) => [key, REPEATED.has(key) ? given.getAll(key) : given.get(key)]),
    ),
  );
  if (data !== undefined) return data;
  throw new UserError({
    code: "bad-argument",
    message: error.issues.map(({ path, message }) => [...path.slice(0, 1), message].join(": ")).join("; "),
    remedy: `the parameters are ${Object.keys(parameters.shape).join(", ")}`,
  });
}

async function formOf(request: IncomingMessage): Promise<string> {
  let form = "";
  for await (const text of request.setEncoding("utf8").iterator({ destroyOnReturn: false })) {
    form += text;
    if (form.length <= LARGEST_FORM_BYTES) continue;
    throw new UserError({
      code: "bad-argument",
      message: `the form is over ${LARGEST_FORM_BYTES >> 20} MB`,
      remedy: "choose the files with globs",
    });
  }
  return form;
}
