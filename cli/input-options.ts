export { inputOptions } from "./options/inputs.ts";
