// `node record-main.js RECORD COMPILER ARGUMENT…`: a wrapper script runs this before it execs the compiler.
import { messageOf } from "../../schema/diagnostic.ts";
import { recordCall } from "./record.ts";

const [path = "", ...words] = process.argv.slice(2);
try {
  recordCall(path, { directory: process.cwd(), arguments: words, variables: process.env });
} catch (error) {
  process.stderr.write(`includemap: cannot record this compile: ${messageOf(error)}\n`);
  process.exitCode = 2;
}
