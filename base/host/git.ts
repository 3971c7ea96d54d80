import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { messageOf, systemCodeOf, UserError } from "../../schema/diagnostic.ts";
import type { Repository } from "../checkout.ts";

const NAMES_ONLY = ["--name-only", "-z", "--no-renames"];
/** Overrides `ignore` in .gitmodules and in the user's settings. The build still reads what they hide. */
const ALL_SUBMODULES = "--ignore-submodules=none";

export async function repositoryAround(folder: string): Promise<Repository> {
  const top = (await git(folder, "rev-parse", "--show-toplevel")).replace(/\n$/, "");
  const names = async (...words: string[]): Promise<string[]> =>
    (await git(top, ...words)).split("\0").filter(Boolean);
  const absolute = (name: string): string => `${top}/${name}`;
  return {
    top,
    async changedSince(reference) {
      const commit = await commitOf(top, reference);
      // `git diff` would say the same, but it writes to the index.
      const committed = await names("diff-tree", "-r", ...NAMES_ONLY, ALL_SUBMODULES, commit, "HEAD", "--");
      const status = await names(
        "status",
        "--porcelain",
        "-z",
        "--no-renames",
        "--untracked-files=all",
        ALL_SUBMODULES,
      );
      const pending = status.map((entry) => entry.slice(3).replace(/\/$/, ""));
      return [...new Set([...committed, ...pending])].map(absolute);
    },
    async changesAfter(date) {
      const since = `--max-age=${Math.max(0, Math.floor(date.getTime() / 1000))}`;
      const log = ["log", "--format=", "--no-merges", "--no-show-signature", "--root"];
      return (await names(...log, ...NAMES_ONLY, since, "--")).map(absolute);
    },
    async ignored() {
      const found = await names(
        "ls-files",
        "-z",
        "--others",
        "--ignored",
        "--exclude-standard",
        "--directory",
      );
      return found.map(absolute);
    },
  };
}

async function commitOf(top: string, reference: string): Promise<string> {
  const found = reference.startsWith("-")
    ? ""
    : await git(top, "rev-parse", "--verify", "--quiet", `${reference}^{commit}`).catch(() => "");
  if (/^[0-9a-f]+\n$/.test(found)) return found.trim();
  throw new UserError({
    code: "unknown-reference",
    message: `git knows no commit "${reference}" in ${top}`,
    remedy: "name a branch, a tag or a commit; a shallow clone may have to fetch it first",
  });
}

async function git(folder: string, ...words: string[]): Promise<string> {
  const readOnly = ["--no-optional-locks", "-c", "core.fsmonitor=false"];
  try {
    return (await promisify(execFile)("git", [...readOnly, ...words], { cwd: folder, maxBuffer: 500 << 20 }))
      .stdout;
  } catch (error) {
    const isAbsent = systemCodeOf(error) === "ENOENT";
    const said = /^fatal: (.*)/m.exec(messageOf(error))?.[1] ?? messageOf(error);
    const exception = /git config .* safe\.directory .*/.exec(messageOf(error))?.[0];
    if (exception !== undefined) {
      throw new UserError({
        code: "foreign-repository",
        message: `git refuses to read ${folder}, since another user owns the repository`,
        remedy: `if you trust it, run: ${exception}`,
      });
    }
    throw new UserError({
      code: "no-repository",
      message: isAbsent ? "git is not installed" : `git cannot read ${folder}: ${said}`,
      remedy: isAbsent ? "install git" : "this question needs the graph's root to be in a git repository",
    });
  }
}
