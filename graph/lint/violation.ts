import type { RuleScope } from "../../schema/config/lint.ts";
import type { FileRecord, Snapshot } from "../../schema/snapshot.ts";
import { fileMatcher } from "../filter.ts";
import type { Chain } from "../routes/chains.ts";

export interface Violation {
  /** Becomes the finding's key. */
  readonly key: string;
  readonly message: string;
  readonly file: FileRecord | null;
  readonly chain: Chain | null;
}

/** Without `include`, a rule is about the project's files. */
export function filesInScope({ files }: Snapshot, { include, exclude }: RuleScope): FileRecord[] {
  return files.filter(
    fileMatcher({
      include: [include ?? []].flat(),
      exclude: [exclude ?? []].flat(),
      system: include === undefined ? false : null,
    }),
  );
}
