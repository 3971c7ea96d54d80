import { isAbsolutePath, nameOf } from "../../base/paths.ts";
import type { FileRecord } from "../../schema/snapshot.ts";

/** What a generator's input is called, for an output whose name without its suffix is `$1`. */
const INPUT_NAMES = "$&.in $&.cmake $&.cmake.in $1.proto $1.y $1.yy $1.l $1.idl $1.fbs".split(" ");
const SUFFIX = /^(?:ui_)?(.*?)(?:\.grpc)?(?:\.pb|\.tab|_generated)?(?:\.[^.]*)?$/;

/** The names, without a folder, of the files from which a build might make this one. */
export function generatorInputsOf(path: string): string[] {
  const name = nameOf(path);
  // Kbuild makes `a.asn1.h` from `a.asn1`.
  const shorter = name.replace(/\.[^.]*$/, "");
  // Gnulib makes `sys/time.h` from `sys_time.in.h`.
  const patterns = [
    ...INPUT_NAMES,
    ...(/\.h\w*$/.test(name)
      ? ["$1.in", "$1.in.h", `${nameOf(path.slice(0, -name.length - 1))}_$1.in.h`]
      : []),
    ...(name.startsWith("ui_") ? ["$1.ui"] : []),
  ];
  return [
    ...patterns.map((pattern) => name.replace(SUFFIX, pattern)),
    ...(shorter.includes(".") ? [shorter] : []),
  ];
}

/** The same for a file of the graph. An installed header is no output of this build. */
export function generatorInputsOfFile({ path, system }: FileRecord): string[] {
  return system && isAbsolutePath(path) ? [] : generatorInputsOf(path);
}
