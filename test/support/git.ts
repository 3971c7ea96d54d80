import { execFileSync } from "node:child_process";

/** Commits all that is in a folder, which becomes a repository if it is none. */
export function commitAll(cwd, date = new Date()) {
  const env = { ...process.env, GIT_CONFIG_GLOBAL: "/dev/null", GIT_COMMITTER_DATE: date.toISOString() };
  const git = (...words) => execFileSync("git", words, { cwd, env, stdio: "pipe" });
  git("init");
  git("add", "--all");
  git("-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "--message=change");
}
