import { mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { makeFolder } from "../../../base/host/folders.ts";
import { forEachInParallel } from "../../../base/host/parallel.ts";
import { statusOf } from "../../../base/host/paths.ts";
import { toBytes } from "../../../base/host/raw-text.ts";
import { messageOf, type Problem, systemCodeOf, UserError } from "../../../schema/diagnostic.ts";
import type { Snapshot } from "../../../schema/snapshot.ts";
import type { DatabaseEntry } from "../../../toolchain/commands/database.ts";
import { failureOf } from "../../../toolchain/dialects/failures.ts";
import { parseMessages } from "../../../toolchain/dialects/gnu/messages.ts";
import { type CheckContext, type CompileOptions, withCheckContext } from "../../proof/context.ts";
import { passes } from "../../proof/trial-compiler.ts";
import { checkIn, compileAlone } from "../check.ts";
import { type Attempt, type HeaderUnderTest, headersUnderTest, requireSome } from "../header-under-test.ts";
import { BundleLayout } from "./layout.ts";

export interface BundleOptions extends CompileOptions {
  /** Apply the verified fixes to the copies. */
  readonly fix?: boolean;
}

export interface Bundle {
  /** Absolute. */
  readonly folder: string;
  /** The chosen headers, each with the first error of compiling it in the bundle, if it has one. */
  readonly headers: readonly { readonly path: string; readonly error: string | null }[];
  /** Every copied file, and those of them that were patched. */
  readonly files: readonly string[];
  readonly fixed: readonly string[];
  readonly problems: readonly Problem[];
}

/** Copies headers and the project files that they include into a new folder, and compiles each header there. */
export function bundleHeaders(
  snapshot: Snapshot,
  headers: readonly string[],
  destination: string,
  options: BundleOptions = {},
): Promise<Bundle> {
  const folder = resolve(destination);
  requireEmpty(folder);
  return withCheckContext(snapshot, options, async (context) => {
    const { project, problems } = context;
    const alone = await compileAlone(context, await headersUnderTest(context, headers));
    const testable = [...alone.keys()];
    let layout = layOut(context, alone);
    const { changes } = options.fix
      ? await checkIn(context, [...layout.copies.values()], options)
      : { changes: [] };
    if (changes.length > 0) layout = layOut(context, await compileAlone(context, testable));
    const commands = testable.flatMap(({ path, configuration }) => {
      const file = layout.placeOf(project.absolute(path));
      if (file === undefined) return [];
      const flags = layout.flagsOf(configuration);
      const input = /^[-@]/.test(file) ? `./${file}` : file;
      return {
        configuration,
        flags,
        command: {
          directory: folder,
          file,
          arguments: [configuration.program, ...flags, "-fsyntax-only", input],
        },
      };
    });
    requireSome(headers, commands, problems);
    if (commands.length === 0) return { folder, headers: [], files: [], fixed: [], problems };
    write(context, folder, layout, commands);
    const errors = new Map<DatabaseEntry, string | null>();
    await forEachInParallel(commands, context.jobs, async ({ command, configuration }) => {
      errors.set(command, await firstError(context, command, configuration.unit.environment));
      context.report("verifying", errors.size, commands.length);
    });
    return {
      folder,
      headers: commands.map(({ command }) => ({ path: command.file, error: errors.get(command) ?? null })),
      files: [...layout.copies.keys()].sort(),
      fixed: changes.map(({ path }) => path),
      problems,
    };
  });
}

function requireEmpty(folder: string): void {
  let cause: string | undefined;
  try {
    cause = readdirSync(folder).length > 0 ? "it is not empty" : undefined;
  } catch (error) {
    cause = systemCodeOf(error) === "ENOENT" ? undefined : messageOf(error);
  }
  if (cause !== undefined) throw notWritten(folder, cause);
}

function notWritten(folder: string, cause: string): UserError {
  return new UserError({
    code: "output-not-written",
    message: `cannot write a bundle to ${folder}: ${cause}`,
    remedy: "name a new or empty folder that has room and that you may write to",
  });
}

function layOut(
  { project, compiler }: CheckContext,
  alone: ReadonlyMap<HeaderUnderTest, Attempt>,
): BundleLayout {
  const layout = new BundleLayout(project);
  for (const [{ path, configuration }, result] of alone) {
    // A failed compile may stop before it has opened every file.
    const unread = passes(result)
      ? []
      : project.below([path], configuration.unit).filter((each) => project.exists(each));
    layout.add([path, ...result.opened, ...unread, ...compiler.forcedFiles(configuration)], configuration);
  }
  return layout;
}

function write(
  { project, compiler }: CheckContext,
  folder: string,
  { copies, links }: BundleLayout,
  commands: readonly { readonly command: DatabaseEntry; readonly flags: readonly string[] }[],
): void {
  const places: string[] = [];
  const prepare = (place: string): Buffer => {
    places.push(place);
    mkdirSync(toBytes(dirname(join(folder, place))), { recursive: true });
    return toBytes(join(folder, place));
  };
  try {
    makeFolder(folder);
    for (const [place, path] of copies) {
      const real = project.absolute(path);
      const text = compiler.overlay.textOf(real) ?? project.files.at(real).read();
      if (text === undefined) throw new Error(`cannot read ${path}`);
      writeFileSync(prepare(place), text, { encoding: "latin1", flag: "wx" });
    }
    writeFileSync(
      prepare("compile_commands.json"),
      `${JSON.stringify(
        commands.map(({ command }) => command),
        null,
        2,
      )}\n`,
    );
    const [shared, ...others] = new Set(commands.map(({ flags }) => flags.join("\n")));
    if (others.length === 0) writeFileSync(prepare("compile_flags.txt"), `${shared}\n`);
    for (const [place, target] of links) {
      if (!copies.has(place))
        symlinkSync(isAbsolute(target) ? target : relative(dirname(place), target), prepare(place));
    }
  } catch (error) {
    // A partial bundle would look complete, and would block the next run.
    for (const top of new Set(places.map((place) => place.replace(/\/.*/s, ""))))
      if (statusOf(join(folder, top)) !== undefined)
        rmSync(toBytes(join(folder, top)), { recursive: true, force: true });
    throw notWritten(folder, messageOf(error));
  }
}

async function firstError(
  { run, timeoutSeconds }: CheckContext,
  command: DatabaseEntry,
  environment: readonly string[],
): Promise<string | null> {
  const outcome = await run(
    { ...command, environment },
    { deadline: performance.now() + timeoutSeconds * 1000 },
  );
  if (outcome.type !== "exited") return failureOf(outcome, command.arguments[0] ?? "").message;
  const { errors, lastLine } = parseMessages(outcome.stderr, "gcc");
  return outcome.code === 0 ? null : (errors[0]?.text ?? lastLine);
}
