// Real code bases from Debian's packages, configured for a compiler and kept between runs.
// A smoke run configures stand-ins for their sources instead, and keeps nothing.
import { execFileSync, spawnSync } from "node:child_process";
import {
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { split } from "shlex";
import { installLacking } from "../scripts/install.js";
import { TOOLS, tool } from "../scripts/system-tools.js";
import { includemap } from "./measure.js";
import { IS_SMOKE } from "./scale.js";
import { writeStandIn } from "./stand-ins.js";

function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "includemap-smoke-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const HOME = IS_SMOKE ? temporaryFolder() : (process.env.CORPUS_DIR ?? join(tmpdir(), "includemap-corpus"));
const LINUX = "linux-source-6.1";

const LINUX_NEEDS = [
  { names: [`/usr/src/${LINUX}.tar.xz`], packages: [LINUX] },
  { names: ["/usr/include/libelf.h"], packages: ["libelf-dev"] },
  { names: ["/usr/include/openssl/ssl.h"], packages: ["libssl-dev"] },
  ...["flex", "bison", "bc"].map((name) => ({ names: [name], packages: [name] })),
];

const quietly = (program, ...words) =>
  execFileSync(program, words, { stdio: ["ignore", "ignore", "inherit"] });

const RECIPES = {
  googletest: {
    source: "/usr/src/googletest",
    obtain: () => installLacking([TOOLS.googletest]),
    configure({ source, build }, cc, cxx) {
      installLacking([TOOLS.cmake, TOOLS.ninja]);
      const on = [
        "CMAKE_EXPORT_COMPILE_COMMANDS",
        "gtest_build_tests",
        "gmock_build_tests",
        "gtest_build_samples",
      ];
      const compilers = [`-DCMAKE_C_COMPILER=${cc}`, `-DCMAKE_CXX_COMPILER=${cxx}`];
      quietly(
        "cmake",
        "-G",
        "Ninja",
        "--no-warn-unused-cli",
        "-S",
        source,
        "-B",
        build,
        ...compilers,
        ...on.map((name) => `-D${name}=ON`),
      );
    },
  },

  /** `defconfig`, prepared but not built, so a few dozen units lack a generated source or header. */
  linux: {
    source: join(HOME, LINUX),
    obtain(source) {
      installLacking(LINUX_NEEDS);
      if (!existsSync(source)) quietly("tar", "-xf", `/usr/src/${LINUX}.tar.xz`, "-C", HOME);
    },
    configure({ source, build, database }, cc) {
      installLacking([TOOLS.make]);
      const where = ["-C", source, `O=${build}`, `CC=${cc}`];
      for (const goal of ["defconfig", "prepare"])
        quietly("make", ...where, `-j${availableParallelism()}`, goal);
      const log = openSync(join(build, "build.log"), "w");
      spawnSync("make", [...where, "--dry-run", "--keep-going", "--ignore-errors", "V=1"], {
        stdio: ["ignore", log, "ignore"],
      });
      closeSync(log);
      const steps = readFileSync(join(build, "build.log"), "utf8").matchAll(
        /PIPE; (\S+ -Wp,-MMD.*? -c -o \S+ (\S+\.[cS]))\s/g,
      );
      const entries = [...steps]
        .map(([, command, file]) => ({ directory: build, file, arguments: split(command) }))
        .filter((entry) => entry.arguments[0] === cc);
      writeFileSync(database, JSON.stringify(entries));
    },
  },
};

function standIn(name) {
  const obtain = (source) => existsSync(source) || writeStandIn(name, source);
  return { ...RECIPES[name], source: join(HOME, name), obtain };
}

/** Sets up `googletest` or `linux` for `gcc` or `clang`. Returns its folders, its database and a place for a store. */
export function corpus(name, family = "gcc") {
  const build = join(HOME, `${name}-${family}`);
  const { source, obtain, configure } = IS_SMOKE ? standIn(name) : RECIPES[name];
  const paths = { source, build, database: join(build, "compile_commands.json"), store: `${build}.store` };
  if (!existsSync(paths.database)) {
    console.error(`Setting up ${build}`);
    const drivers = family === "gcc" ? ["gcc", "g++"] : ["clang", "clang++"];
    installLacking(drivers.map((key) => TOOLS[key]));
    mkdirSync(build, { recursive: true });
    obtain(source);
    configure(paths, ...(family === "gcc" ? drivers : drivers.map(tool)));
  }
  return paths;
}

/** The same, with its graph in the embedded store at `store`. Suites must not change that store. */
export function ingestedCorpus(name, family = "gcc") {
  const paths = corpus(name, family);
  if (!existsSync(join(paths.store, "graph.snapshot")))
    includemap("ingest", paths.database, "--store", paths.store);
  return paths;
}
