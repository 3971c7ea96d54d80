// Every question about a graph. The library has a method for each, under its name here; GraphQL has a field, and the
// command line a command.
import { affected, compileCommands } from "./questions/affected.ts";
import { checks, patch, plan } from "./questions/checks.ts";
import { churn } from "./questions/churn.ts";
import { cost, fileCosts, folderCosts, includeCosts, precompileCandidates } from "./questions/cost.ts";
import { cut } from "./questions/cut.ts";
import { cycles } from "./questions/cycles.ts";
import { diff } from "./questions/diff.ts";
import { exportGraph } from "./questions/export.ts";
import { file, files, headers, includedBy, includes, unitsReaching, who } from "./questions/files.ts";
import { lint } from "./questions/lint.ts";
import { missing } from "./questions/missing.ts";
import { shadowing } from "./questions/shadowing.ts";
import { tree } from "./questions/tree.ts";
import { unused } from "./questions/unused.ts";
import { whatIf } from "./questions/what-if.ts";
import { why } from "./questions/why.ts";

export const QUESTIONS = {
  ...{ file, files, headers, includes, includedBy, who, unitsReaching, tree },
  ...{ why, whatIf, cut, cycles },
  ...{ cost, fileCosts, includeCosts, folderCosts, precompileCandidates, churn },
  ...{ affected, compileCommands, diff },
  ...{ unused, shadowing, missing, lint },
  ...{ checks, patch, plan },
  export: exportGraph,
};
