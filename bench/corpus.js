// Real code bases from Debian's packages, configured for a compiler and kept between runs.
import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { splitPosix } from "../dist/ingest/commands/split.js";
import { installLacking } from "../scripts/install.js";
import { TOOLS, tool } from "../scripts/system-tools.js";
import { includemap } from "./measure.js";

const HOME = process.env.CORPUS_DIR ?? join(tmpdir(), "includemap-corpus");
const LINUX = "linux-source-6.1";

const LINUX_NEEDS = [
  { names: [`/usr/src/${LINUX}.tar.xz`], packages: [LINUX] },
  { names: ["/usr/include/libelf.h"], packages: ["libelf-dev"] },
  { names: ["/usr/include/openssl/ssl.h"], packages: ["libssl-dev"] },
  ...["make", "flex", "bison", "bc"].map((name) => ({ names: [name], packages: [name] })),
];

const quietly = (program, ...words) =>
  execFileSync(program, words, { stdio: ["ignore", "ignore", "inherit"] });

const RECIPES = {
  googletest: {
    source: "/usr/src/googletest",
    configure({ source, build }, cc, cxx) {
      installLacking([TOOLS.googletest, TOOLS.cmake, TOOLS.ninja]);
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
    configure({ source, build, database }, cc) {
      installLacking(LINUX_NEEDS);
      if (!existsSync(source)) quietly("tar", "-xf", `/usr/src/${LINUX}.tar.xz`, "-C", HOME);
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
        .map(([, command, file]) => ({ directory: build, file, arguments: splitPosix(command) }))
        .filter((entry) => entry.arguments[0] === cc);
      writeFileSync(database, JSON.stringify(entries));
    },
  },
};

/** Sets up `googletest` or `linux` for `gcc` or `clang`. Returns its folders, its database and a place for a store. */
export function corpus(name, family = "gcc") {
  const build = join(HOME, `${name}-${family}`);
  const { source, configure } = RECIPES[name];
  const paths = { source, build, database: join(build, "compile_commands.json"), store: `${build}.store` };
  if (!existsSync(paths.database)) {
    console.error(`Setting up ${build}`);
    const drivers = family === "gcc" ? ["gcc", "g++"] : ["clang", "clang++"];
    installLacking(drivers.map((key) => TOOLS[key]));
    mkdirSync(build, { recursive: true });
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
