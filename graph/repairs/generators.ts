import { nameOf } from "../paths.ts";

/** What a generator's input is called, for an output whose name without its suffix is `$1`. */
const INPUT_NAMES = "$&.in $&.cmake $&.cmake.in $1.in $1.proto $1.y $1.yy $1.l $1.idl $1.fbs $1.ui".split(
  " ",
);
const SUFFIX = /^(?:ui_)?(.*?)(?:\.grpc)?(?:\.pb|\.tab|_generated)?(?:\.[^.]*)?$/;

/** The names, without a folder, of the files from which a build might make this one. */
export function generatorInputsOf(path: string): string[] {
  const name = nameOf(path);
  // Kbuild makes `a.asn1.h` from `a.asn1`.
  const shorter = name.replace(/\.[^.]*$/, "");
  return [
    ...INPUT_NAMES.map((pattern) => name.replace(SUFFIX, pattern)),
    ...(shorter.includes(".") ? [shorter] : []),
  ];
}
