import type { Place } from "../../schema/diagnostic.ts";
import type { SuffixOptions } from "../../toolchain/commands/suffixes.ts";
import type { CompilerOptions } from "../../toolchain/dialects/dialects.ts";
import type { Mapping } from "./path-map.ts";

/** Changes the flags of the units whose source matches one of `files`, or of all units. */
export interface FlagRule {
  readonly files?: readonly string[];
  readonly add?: readonly string[];
  /** Patterns in which `*` stands for any text. */
  readonly remove?: readonly string[];
}

/** How one line or entry of an input was interpreted. */
export interface Explanation {
  readonly place: Place;
  readonly verdict: "compile" | "folder" | "passed over" | "not found";
  readonly text: string;
}

/** How inputs are turned into compile commands. Relative paths start at the current folder. */
export interface ReadOptions extends CompilerOptions, SuffixOptions {
  readonly root?: string;
  /** Folders of the machine that recorded the build, and where they are here. */
  readonly mapPaths?: readonly Mapping[];
  /** The folder in which a logged build started. */
  readonly startedIn?: string;
  /** Globs for sources to skip, and for paths to ignore when folders are searched. */
  readonly exclude?: readonly string[];
  /** Folders that globs are relative to, besides the root and the folder being searched. By default the current one. */
  readonly globBases?: readonly string[];
  /** Read a folder's sources even if it holds a description of a build. */
  readonly fromSources?: boolean;
  /** Make each header of a folder a unit even if the folder has sources. */
  readonly headerUnits?: boolean;
  /** External trees to search for a source folder's includes. */
  readonly searchTrees?: readonly string[];
  /** These five are added to every unit. */
  readonly includeFolders?: readonly string[];
  readonly systemFolders?: readonly string[];
  readonly define?: readonly string[];
  readonly undefine?: readonly string[];
  readonly pkgConfig?: readonly string[];
  /** Applied in order. */
  readonly flags?: readonly FlagRule[];
  readonly onExplain?: (explanation: Explanation) => void;
}
