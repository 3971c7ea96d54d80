import { dirname, resolve } from "node:path";
import type { Command } from "commander";
import type { LintRule } from "../../schema/config/lint.ts";
import { UserError } from "../../schema/diagnostic.ts";
import { addConfigOption, type ConfigFlags } from "../options/config.ts";
import { addFindingOptions, type FindingFlags } from "../options/findings.ts";
import { addQuestionOptions, type QuestionFlags, withView } from "../options/store.ts";

const HELP = `
Rules stand in includemap.yaml:
  lint:
    rules:
      - { name: layers, forbid: { from: src/hal, to: include/net, transitive: true } }
      - { name: acyclic, noCycles: true }
      - { name: slim, budget: { include: include, expandedBytes: 500 kB } }`;

export function lintCommand(program: Command): void {
  const command = program
    .command("lint")
    .summary("hold the graph to the config file's rules")
    .description(
      "Reports each violation of the config file's rules, with its chain. Exits with 1 if there is a new error.",
    );
  addQuestionOptions(addConfigOption(addFindingOptions(command)))
    .addHelpText("after", HELP)
    .action(async (flags: QuestionFlags & ConfigFlags & FindingFlags) => {
      const [{ loadConfig }, { lintAnswer }, { reportFindings }] = await Promise.all([
        import("../../ingest/config/file.ts"),
        import("../../queries/answers/lint.ts"),
        import("../print/findings.ts"),
      ]);
      const { config, path } = await loadConfig(flags.config);
      const { rules = [], baseline } = config.lint ?? {};
      if (path === undefined || rules.length === 0) {
        throw new UserError({
          code: "no-rules",
          message:
            path === undefined
              ? "there is no includemap.yaml in or above this folder"
              : `${path} has no lint rules`,
          remedy: "write some under lint.rules; `includemap help lint` shows how",
        });
      }
      const report = await withView(flags, async (view) => ({
        findings: await lintAnswer(view, rules),
        root: view.summary.root,
        rules: Object.fromEntries(rules.map((rule) => [rule.name, rule.reason ?? purposeOf(rule)])),
      }));
      await reportFindings(
        { ...flags, baseline: flags.baseline ?? (baseline && resolve(dirname(path), baseline)) },
        report,
      );
    });
}

function purposeOf({ forbid, budget }: LintRule): string {
  if (forbid !== undefined)
    return `${[forbid.from].flat().join(", ")} may not include ${[forbid.to].flat().join(", ")}.`;
  return budget === undefined ? "Includes may form no cycle." : "Files must keep within a budget of bytes.";
}
