import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { quote } from "shlex";

interface BuildSystem {
  readonly name: string;
  /** Any of these shows that a folder is built with it. */
  readonly files: readonly string[];
  /** A shell command that writes a compile_commands.json when run in that folder. */
  readonly command: string;
}

const EXPORT = "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON";

/** The first match wins, so generated build files come before their sources. */
const BUILD_SYSTEMS: readonly BuildSystem[] = [
  { name: "CMake", files: ["CMakeCache.txt"], command: `cmake ${EXPORT} .` },
  { name: "Ninja", files: ["build.ninja"], command: "ninja -t compdb > compile_commands.json" },
  { name: "CMake", files: ["CMakeLists.txt"], command: `cmake -B build ${EXPORT}` },
  { name: "Meson", files: ["meson.build"], command: "meson setup build" },
  { name: "make", files: ["GNUmakefile", "Makefile", "makefile"], command: "includemap capture -- make" },
  { name: "SCons", files: ["SConstruct"], command: "includemap capture -- scons" },
  { name: "a configure script", files: ["configure"], command: "./configure && includemap capture -- make" },
  {
    name: "Autotools",
    files: ["configure.ac", "Makefile.am"],
    command: "autoreconf -i && ./configure && includemap capture -- make",
  },
];

export function isBuildScript(path: string): boolean {
  return BUILD_SYSTEMS.some(({ files }) => files.includes(basename(path)));
}

/** Advice on getting a compilation database from the build system of a folder, or of one file in it. */
export function databaseAdvice(folder: string, file?: string): string | undefined {
  const fits = (name: string): boolean =>
    file === undefined ? existsSync(join(folder, name)) : name === file;
  const system = BUILD_SYSTEMS.find(({ files }) => files.some(fits));
  if (system === undefined) return undefined;
  const command = folder === process.cwd() ? system.command : `cd ${quote(folder)} && ${system.command}`;
  const start = command.includes("includemap capture") ? " from clean" : "";
  return `to get a database from ${system.name}, run \`${command}\`${start}`;
}
