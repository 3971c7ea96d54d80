import { splitResponseFile } from "../../commands/split.ts";
import type { Dialect } from "../dialect.ts";
import { compilesIn } from "./compiles.ts";
import { tracer } from "./tracer.ts";

const DRIVERS = [
  "(x|em|mpi|hip|musl-)?(gcc|g\\+\\+|cc|c\\+\\+)",
  "(arm|amd|tiarm)?clang(\\+\\+)?",
  "em\\+\\+|mpicxx|c89|c99|icx|icpx|icc|icpc",
];

/** A driver's name may have a target before it and a version after it: `arm-none-eabi-g++-12`. */
const DRIVER_NAME = new RegExp(
  `^(.+-)?(${DRIVERS.join("|")})(-?(mp-)?\\d[\\d.]*)?(-posix|-win32)?(\\.real)?$`,
);

/** gcc, clang, and the drivers that take their flags. */
export const gnu: Dialect = {
  name: "gnu",
  recognises: (program) => DRIVER_NAME.test(program),
  splitResponseFile,
  compilesIn,
  tracer,
};
