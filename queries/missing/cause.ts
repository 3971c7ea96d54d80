import { hasPathSuffix, nameOf } from "../../base/paths.ts";
import { generatorInputsOf } from "../files/generators.ts";

export type MissingKind = "system" | "project" | "generated";

/** A file that exists and has the whole spelled path at the end of its own. */
export interface Match {
  readonly path: string;
  /** The flag with which the directive would find it. */
  readonly flag: string;
}

const GENERATED_NAME =
  /(^|\/)(gen|generated|autogen)\/|(^|\/)(ui_|moc_)|\.(pb|pb-c|tab|gen|generated)\.|\.moc$|[-_](gen|generated|export)\.|(^|[/_-])(config|autoconf|version)\.h/;

const BUILD_FILE =
  /(^|\/)((GNU)?[Mm]akefile(\.am|\.in)?|Kbuild|CMakeLists\.txt|meson\.build|BUILD(\.bazel|\.gn)?|configure\.ac)$/;
const WRITES_FILES =
  /\b(output|outs|outputs|configure_file|byproducts|built_sources|clean-?files|targets|ac_config_headers)\b/i;

/** `files` are the paths under the root, and `root` is absolute. */
export function matchesOf(name: string, files: readonly string[], root: string): Match[] {
  const steps = name.replaceAll("\\", "/").split("/");
  const tail = steps.slice(steps.lastIndexOf("..") + 1).filter((step) => step !== ".");
  const climbs = steps.filter((step) => step === "..").length;
  if (
    name.startsWith("/") ||
    steps.length - tail.length > climbs + steps.filter((step) => step === ".").length
  ) {
    return [];
  }
  const suffix = tail.join("/");
  return files
    .filter((path) => hasPathSuffix(path, suffix))
    .flatMap((path) => {
      const base = path.slice(0, -suffix.length);
      const folder = climbs === 0 ? base : folderBelow(base, climbs, files);
      if (folder === undefined) return [];
      return [{ path, flag: `-I${`${root.replace(/\/$/, "")}/${folder}`.replace(/(?<=.)\/$/, "")}` }];
    });
}

/** Some folder that lies so many levels below another, from which `..` leads back to it. */
function folderBelow(base: string, levels: number, files: readonly string[]): string | undefined {
  const steps = files
    .filter((path) => path.startsWith(base))
    .map((path) => path.slice(base.length).split("/"))
    .find((parts) => parts.length > levels);
  return steps && base + steps.slice(0, levels).join("/");
}

/** The build files among some paths that lie in or above the folder of one of some files. */
export function buildFilesAbove(includers: readonly string[], files: readonly string[]): string[] {
  return files.filter(
    (path) =>
      BUILD_FILE.test(path) &&
      includers.some((includer) => includer.startsWith(path.slice(0, -nameOf(path).length))),
  );
}

function hasRuleFor(name: string, buildFile: string): boolean {
  return buildFile.split("\n").some((line) => {
    const [targets = "", prerequisites] = line.split(/:(?!=)/);
    const names = (text: string): boolean => text.split(/[^\w.+-]+/).includes(name);
    return (prerequisites !== undefined && names(targets)) || (WRITES_FILES.test(line) && names(line));
  });
}

interface Evidence {
  readonly name: string;
  readonly spellings: readonly string[];
  readonly matches: readonly Match[];
  /** The paths under the root. */
  readonly files: readonly string[];
  /** The text of each build file in or above the folders of the files that ask for it. */
  readonly buildFiles: ReadonlyMap<string, string>;
  /** Whether only system headers ask for it. */
  readonly askedBySystem: boolean;
}

/** A guess at where a missing header should have come from, with the reason. */
export function kindOfMissing({ name, spellings, matches, files, buildFiles, askedBySystem }: Evidence): {
  kind: MissingKind;
  reason: string;
} {
  if (askedBySystem) return { kind: "system", reason: "only system headers ask for it" };
  if (matches.length > 0) return { kind: "project", reason: "a file under the root has that path" };
  const inputs = new Set(generatorInputsOf(name));
  const input = files.find((path) => inputs.has(nameOf(path)));
  if (input !== undefined) return { kind: "generated", reason: `${input} looks like its source` };
  const [maker] = [...buildFiles].find(([, text]) => hasRuleFor(nameOf(name), text)) ?? [];
  if (maker !== undefined) return { kind: "generated", reason: `${maker} seems to have a rule for it` };
  if (GENERATED_NAME.test(name))
    return { kind: "generated", reason: "builds often write a header of such a name" };
  const [top, ...rest] = name.split("/");
  if (rest.length > 0 && top !== "sys" && files.some((path) => `/${path}`.includes(`/${top}/`))) {
    return { kind: "project", reason: `there is a folder ${top} under the root` };
  }
  return spellings.every((spelling) => spelling.startsWith("<"))
    ? { kind: "system", reason: "it is spelled with <>, and nothing under the root has that path" }
    : { kind: "project", reason: "it is spelled with quotes, though nothing under the root has that path" };
}
