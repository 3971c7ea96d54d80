import { z } from "zod";
import { checkSection } from "./check.ts";
import { lintSection } from "./lint.ts";

const text = z.string().min(1);
const list = (description: string) => z.array(text).describe(description);

const flagRule = z.strictObject({
  files: list("Globs for the sources that the rule is for. Without them it is for all.").optional(),
  remove: list("Flags to remove, with their values. `*` matches any text.").optional(),
  add: list("Arguments to put at the end.").optional(),
});

/** What to read, and how. Paths and globs are relative to the config file's folder. */
const settings = z
  .strictObject({
    inputs: list("Compilation databases, build logs, other tools' records, or folders."),
    root: text.describe("The folder that paths in the graph are relative to."),
    exclude: list("Globs for sources to skip, and for paths that a folder search skips."),
    mapPaths: z
      .record(text, text)
      .describe("Folders of the machine that made the build, and where they are here."),
    compilers: z.record(text, text).describe("Compilers, by name or path, and what to run in their place."),
    compilerNames: list("Other compiler names that take gcc's flags."),
    sourceSuffixes: list("Other source suffixes, like `.pc`."),
    startedIn: text.describe("The folder in which a logged build started."),
    fromSources: z.boolean().describe("Read a folder's sources even if it holds a description of a build."),
    headerUnits: z.boolean().describe("Make each header of a folder a unit, even if the folder has sources."),
    searchTrees: list("Outside trees in which a folder's includes are looked for."),
    includeFolders: list("Folders to give every unit with -I."),
    systemFolders: list("Folders to give every unit with -isystem."),
    define: list("Macros to define in every unit, as NAME or NAME=VALUE."),
    undefine: list("Macros to undefine in every unit."),
    pkgConfig: list("Packages whose flags every unit gets."),
    flags: z.array(flagRule).describe("Changes to the units' flags, applied in order."),
    jobs: z.int().min(1).describe("How many compilers run at once."),
    timeout: z.number().positive().describe("The time limit for each unit, in seconds."),
  })
  .partial();

export const configSchema = z.strictObject({
  $schema: z.string().describe("Where an editor finds this schema.").optional(),
  ...settings.shape,
  profiles: z
    .record(text, settings)
    .describe("Named settings, of which --profile picks one to override those above.")
    .optional(),
  lint: lintSection.optional(),
  check: checkSection.optional(),
});

export type Config = z.infer<typeof configSchema>;
export type Settings = z.infer<typeof settings>;

export function configJsonSchema(): object {
  return {
    title: "includemap's config file",
    ...z.toJSONSchema(configSchema, { io: "input", target: "draft-7" }),
  };
}
