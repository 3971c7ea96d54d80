import { splitWindows } from "../../commands/split.ts";
import type { Dialect } from "../dialect.ts";
import { clTracer } from "./cl.ts";
import { clangClTracer } from "./clang-cl.ts";
import { isClangCl } from "./clean-flags.ts";
import { compilesIn } from "./compiles.ts";

/** cl.exe, and the clang drivers that take its flags. */
export const msvc: Dialect = {
  name: "msvc",
  recognises: (program) => /^(cl|(clang|icx)-cl(-\d[\d.]*)?)$/.test(program),
  splitResponseFile: splitWindows,
  compilesIn,
  tracer(context) {
    const cl = clTracer(context);
    const clangCl = clangClTracer(context);
    return (command, deadline) => (isClangCl(command.arguments[0] ?? "") ? clangCl : cl)(command, deadline);
  },
};
