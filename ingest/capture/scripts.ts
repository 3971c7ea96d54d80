import { createHash } from "node:crypto";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { quote, join as shellJoin } from "shlex";
import { isProgram } from "../../base/host/find-program.ts";
import { entriesOf, makeFolder, userCacheFolder } from "../../base/host/folders.ts";
import { replaceFile } from "../../base/host/replace-file.ts";
import { messageOf, UserError } from "../../schema/diagnostic.ts";

/** Holds the record's path while `capture` runs a build. */
export const CAPTURE_VARIABLE = "INCLUDEMAP_CAPTURE";

/** These may run the compiler twice or not at all, so their own invocation is recorded. */
const CACHES = /^(s?ccache|buildcache|distcc|icecc)$/;

const RECORDER = shellJoin([process.execPath, fileURLToPath(new URL("./record-main.js", import.meta.url))]);

/** A script that records a compile and then execs the compiler, for builds that take only one word as `CC`. */
export function wrapperScript(record: string, compiler: readonly string[]): string {
  const command = `${shellJoin([...compiler])} "$@"`;
  return `#!/bin/sh\n${RECORDER} ${quote(record)} ${command} </dev/null || exit\nexec ${command}\n`;
}

/**
 * Makes a folder with a shim for each compiler on the PATH. A configure step may store a shim's path, so the folder is
 * never deleted, and outside a capture a shim just runs its compiler.
 */
export async function makeShims(isCompiler: (program: string) => boolean): Promise<string> {
  const home = join(userCacheFolder(), "shims");
  const compilers = new Map<string, string>();
  for (const folder of (process.env.PATH ?? "").split(delimiter).filter((place) => !place.startsWith(home))) {
    for (const { name } of entriesOf(folder)) {
      const path = resolve(folder, name);
      const isWanted = isCompiler(name) || CACHES.test(name);
      if (isWanted && !compilers.has(name) && isProgram(path)) compilers.set(name, path);
    }
  }
  const digest = createHash("sha256").update(JSON.stringify([RECORDER, ...compilers]));
  const folder = join(home, digest.digest("hex").slice(0, 16));
  try {
    makeFolder(folder);
    for (const [name, path] of compilers) {
      // Another capture may be running the same shim.
      await replaceFile(join(folder, name), () => shimScript(folder, path), { mode: 0o755, durable: false });
    }
  } catch (error) {
    throw new UserError({
      code: "cannot-capture",
      message: `cannot write the shims to ${home}: ${messageOf(error)}`,
      remedy: "make room or allow writing there, or name another folder in XDG_CACHE_HOME",
    });
  }
  return folder;
}

/** The shim takes itself off the PATH, where ccache would find it when it looks for the real compiler. */
function shimScript(folder: string, compiler: string): string {
  return `#!/bin/sh
shims=${quote(`${folder}:`)}
case $PATH in *"$shims"*) PATH=\${PATH%%"$shims"*}\${PATH#*"$shims"} ;; esac
[ -z "$${CAPTURE_VARIABLE}" ] || ${RECORDER} "$${CAPTURE_VARIABLE}" ${quote(compiler)} "$@" </dev/null
unset ${CAPTURE_VARIABLE}
exec ${quote(compiler)} "$@"
`;
}
