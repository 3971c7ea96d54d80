import type { Command } from "commander";
import { UserError } from "../../schema/diagnostic.ts";
import { printable } from "../../schema/printable.ts";
import { addConfigOption, type ConfigFlags } from "../options/shared.ts";
import { printJson, tell } from "../print/output.ts";

export function configCommand(program: Command): void {
  addConfigOption(program.command("config"))
    .summary("check the config file, or print its schema")
    .description("Checks the config file, and prints it as JSON.")
    .option("--schema", "print the JSON schema, for an editor")
    .action(async (flags: ConfigFlags & { schema?: boolean }) => {
      if (flags.schema) return printJson((await import("../../schema/config/config.ts")).configJsonSchema());
      const { CONFIG_NAMES, loadConfig } = await import("../../library/config.ts");
      const { config, path } = await loadConfig(flags.config);
      if (path === undefined) {
        throw new UserError({
          code: "no-config",
          message: "found no config file in or above this folder",
          remedy: `write one named ${CONFIG_NAMES.join(" or ")}, or name one with --config`,
        });
      }
      tell(`${printable(path)} is valid`);
      printJson(config);
    });
}
