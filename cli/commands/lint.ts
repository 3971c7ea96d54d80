import { dirname, resolve } from "node:path";
import type { Command } from "commander";
import type { LintRule } from "../../schema/config/lint.ts";
import { UserError } from "../../schema/diagnostic.ts";
import { addFindingOptions, type FindingFlags } from "../options/findings.ts";
import { asking, questionCommand } from "../options/question.ts";
import { addConfigOption, type ConfigFlags } from "../options/shared.ts";
import type { QuestionFlags } from "../options/store.ts";

const HELP = `
It exits with 1 if there is a new error. Rules are in includemap.yaml:
  lint:
    rules:
      - { name: layers, forbid: { from: src/hal, to: include/net, transitive: true } }
      - { name: acyclic, noCycles: true }
      - { name: slim, budget: { include: include, expandedBytes: 500 kB } }`;

export function lintCommand(program: Command): void {
  const command = questionCommand(program, "lint", "check the graph against the rules in the config file");
  addConfigOption(addFindingOptions(command))
    .addHelpText("after", HELP)
    .action(async (flags: QuestionFlags & ConfigFlags & FindingFlags) => {
      const { loadConfig } = await import("../../library/config.ts");
      const { reportFindings } = await import("../print/findings.ts");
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
      const report = await asking(flags, async (graph) => ({
        findings: await graph.lint(rules),
        root: graph.summary.root,
        category: "lint",
        fallbackPath: path,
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
