export { foldersOf, TOP_FOLDER } from "./paths.ts";
