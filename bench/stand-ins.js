// Tiny projects that take the place of the corpora's sources in a smoke run. The same recipes configure them.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const numbered = (count, nameOf) => Array.from({ length: count }, (_, index) => nameOf(index));
const including = (names) => names.map((name) => `#include <${name}>\n`).join("");

/** With `#pragma once`, headers of equal text would be one to gcc, and the scanner would leave them to it. */
function guarded(path, text) {
  const guard = path.toUpperCase().replace(/\W/g, "_");
  return `#ifndef ${guard}\n#define ${guard}\n${text}#endif\n`;
}

function googletest() {
  return {
    "CMakeLists.txt": `cmake_minimum_required(VERSION 3.13)
project(stand_in CXX)
add_library(gtest src/gtest.cc)
target_include_directories(gtest PRIVATE include)
`,
    "include/gtest/gtest.h": including(["cstddef"]),
    "src/gtest.cc": including(["gtest/gtest.h"]),
  };
}

/** It has the paths and includes that the suites name. */
function linux() {
  // The page leaves a folder closed only if it has many parts, and folds a list of includers only if it is long.
  const parts = ["include", "drivers"].flatMap((top) =>
    numbered(14, (index) => `${top}/part${index}/part.h`),
  );
  const includers = numbered(30, (index) => `kernel/local${index}.h`);
  // `load` drops some units, and that must change the includers of each header that it asks about.
  const asked = including(["sched", "slab", "mm", "fs", "netdevice"].map((name) => `linux/${name}.h`));
  const sources = {
    "drivers/core.c": asked + including(parts),
    "fs/open.c": asked + including(["net/sock.h"]),
    "kernel/exit.c": asked + including(["linux/kref.h"]),
    "kernel/fork.c": asked + including(includers),
  };
  const shared = including(["linux/sched.h", "linux/pid.h"]);
  return {
    ...sources,
    ...Object.fromEntries([...parts, ...includers].map((path) => [path, shared])),
    "include/linux/types.h": "typedef unsigned u32;\n",
    "include/linux/pid.h": including(["linux/types.h", "linux/slab.h"]),
    "include/linux/sched.h": including(["linux/types.h", "linux/pid.h"]),
    "include/linux/slab.h": including(["linux/types.h"]),
    "include/linux/pgtable.h": including(["linux/types.h"]),
    "include/linux/mm.h": including(["linux/pgtable.h"]),
    "include/linux/fs.h": including(["linux/types.h"]),
    "include/linux/netdevice.h": including(["linux/sched.h"]),
    // It lacks types.h, so that `check` has something to fix.
    "include/linux/kref.h": "struct kref { u32 count; };\n",
    "include/net/sock.h": including(["linux/netdevice.h"]),
    Makefile: kbuild(Object.keys(sources)),
  };
}

/** A dry run of it prints what the kernel's does, as far as the recipe reads that. */
function kbuild(sources) {
  return `all:
\t$(MAKE) -C $(O) -f $(CURDIR)/Makefile TREE=$(CURDIR) ${sources.join(" ").replaceAll(".c", ".o")}
defconfig prepare: ;
VPATH = $(TREE)
%.o: %.c
\tset -e; trap : PIPE; $(CC) -Wp,-MMD,$@.d -I$(TREE)/include -I$(TREE) -DNAME='"$*"' -c -o $@ $<
`;
}

const FILES = { googletest, linux };

export function writeStandIn(name, folder) {
  for (const [path, text] of Object.entries(FILES[name]())) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), path.endsWith(".h") ? guarded(path, text) : text);
  }
}
