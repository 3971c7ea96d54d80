import type { Command } from "commander";
import type { IncludeName } from "../../queries/names/include.ts";
import type { LostHeaderAnswer, WhatIfAnswer } from "../../queries/questions/what-if.ts";
import { formatBytes, formatShare } from "../../schema/bytes.ts";
import { UserError } from "../../schema/diagnostic.ts";
import { type AskFlags, asking, questionCommand } from "../options/question.ts";
import { addLimitOption, examples } from "../options/shared.ts";
import { includeTable } from "../print/includes.ts";
import { tell } from "../print/output.ts";
import { heading, printReport, sizeTable, table, upTo } from "../print/report.ts";
import { count, number } from "../print/text.ts";

const HEADERS_SHOWN = 2;

export function whatIfCommand(program: Command): void {
  const command = questionCommand(
    program,
    "whatIf",
    "estimate what removing some #includes would save",
    "what-if",
  ).argument("<includes...>", "each as FILE:LINE or FILE:HEADER");
  addLimitOption(command, "rows in each list")
    .addHelpText("after", examples("what-if net/link.h:5 net/queue.h:status.h"))
    .action((texts: string[], flags: AskFlags) =>
      asking(flags, async (graph) => {
        const isWhole = flags.json && command.getOptionValueSource("limit") === "default";
        const answer = await graph.whatIf(texts.map(includeNamed), {
          ...flags,
          limit: isWhole ? 0 : flags.limit,
        });
        printReport(flags, answer, () => linesOf(answer, flags.limit));
        tell("These are estimates: a removed header's macros are lost too, which can change other includes");
      }),
    );
}

function includeNamed(text: string): IncludeName {
  const [, file, end] = /^(.+?):((?:[A-Za-z]:[\\/])?[^:]+)$/s.exec(text) ?? [];
  if (file === undefined || end === undefined) {
    throw new UserError({
      code: "bad-argument",
      message: `"${text}" names no include`,
      remedy: "write it as FILE:LINE or FILE:HEADER, like net/link.h:5",
    });
  }
  return { from: file, ...(/^\d+$/.test(end) ? { line: Number(end) } : { to: end }) };
}

function linesOf(
  { cuts, inputBytes, savedBytes, units, dropped, losingFiles, losses }: WhatIfAnswer,
  limit: number,
): string[] {
  const saving = `${formatBytes(savedBytes)} (${formatShare(savedBytes, inputBytes)}), in ${count(units.length, "unit")}`;
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length === 0 ? [] : ["", heading(title), ...lines];
  return [
    heading(
      `Cutting ${count(cuts.length, "include")} saves ${dropped.length > 0 ? saving : "nothing: every unit has another include path"}`,
    ),
    ...includeTable(cuts),
    ...section(
      "No longer read",
      upTo(dropped, limit, (rows) =>
        sizeTable(
          [0],
          ["saved", "units", "header"],
          rows.map((row) => [row.inputBytes, row.units.length, row.path]),
        ),
      ),
    ),
    ...section(
      "Files that lose headers, and may need includes of their own",
      upTo(
        losses,
        limit,
        (rows) =>
          table(
            ["units", "file"],
            rows.map(({ path, headers }) => [
              new Set(headers.flatMap((lost) => lost.units)).size,
              `${path} loses ${listOf(headers, limit)}`,
            ]),
          ),
        losingFiles,
      ),
    ),
  ];
}

function listOf(headers: readonly LostHeaderAnswer[], limit: number): string {
  const shown = limit === 0 ? headers : headers.slice(0, HEADERS_SHOWN);
  const rest = headers.length - shown.length;
  return shown.map(({ path }) => path).join(", ") + (rest > 0 ? ` and ${number(rest)} more` : "");
}
