// The flags of gcc and clang that are never passed on, from their option tables (gcc 12, clang 19).
import { type Option, outputOf } from "./options.ts";

/** Matches a whole word against space-separated patterns. */
export function anyOf(patterns: string): RegExp {
  return new RegExp(`^(?:${patterns.trim().split(/\s+/).join("|")})$`, "s");
}

const KINDS = {
  /** These load or run another program. */
  loading: anyOf(`
    -wrapper -f(pass-)?plugin.* -iplugindir.* -load -plugin.* -add-plugin --hipspv-pass-plugin=.*
    --(amdgpu|nvptx)-arch-tool=.* --(ptxas|dxv)-path=.*
  `),

  /** These can add any flag or change the meaning of others, so dropping them may change the graph. */
  reconfiguring: anyOf(`
    --config-(user|system)-dir.* --config=.*[\\\\/].* -ccc-(install-dir|gcc-name) --driver-mode=(?!(gcc|g\\+\\+|cpp)$).*
  `),

  /** These turn includes into imports, write a module cache, or read files that are not built yet. */
  modules: anyOf(`
    -f(cxx-|implicit-)?modules -fmodules-(?!ts).* -fmodule-.* -fprebuilt-.* -f(implicit-module-maps|builtin-module-map)
  `),

  /** These make the compiler write a file. So can LLVM options, which do not affect preprocessing. */
  writing: anyOf(`
    -M -MM -MD.* -MMD.* -MP -MG -MV -M[FTQJ].* --(write-)?(user-)?dependencies --print-missing-file-dependencies
    -dependency-(file|dot) -module-dependency-dir -header-include-.* -sys-header-deps -fdeps-.* --output-pch.*
    --?save-(temps|stats).* -ftime-(trace|report).* --?time(=.*)? -fproc-stat-report.* -stats-file.*
    --?serialize-diagnostic.* -diagnostic-log-file -fcrash-diagnostics.* -gen-(cdb-fragment-path|reproducer.*|decls)
    -index-(store-path|unit-output-path) -aux-info.* --?dump.* -fdump-.* -fopt-info.* -fprofile-note=.*
    -f(save-optimization-record|optimization-record-file|stack-usage|callgraph-info|test-coverage|compare-debug).*
    -gsplit-dwarf.* -freport-bug -m(llvm|mlir).* -(ccc-)?(arcmt|objcmt|mt)-.* --?migrate -fixit.* --?coverage
    -(opt-record|split-dwarf|stack-usage|coverage-notes|as-secure-log)-.* --symbol-graph-dir=.* -fthin-link-bitcode=.*
    -Wa(,[^,]*)*,(-a\\w*=|--?MD|-o).*
  `),

  /** These change the kind or format of the output, or turn warnings into errors. */
  reshaping: anyOf(`
    -[cSEPCHvw] -CC -d(a|[a-z]*[A-Z]\\w*) -### --?print-.* -ccc-print-.* -fdriver-only -fsyntax-only --?analyze
    --(compile|assemble|preprocess|no-line-commands|comments.*|trace-includes|verbose|precompile) --?emit-.*
    -(ast|rewrite|code-completion)-.* -Eonly -extract-api.* -verify-pch -templight-dump -module-file-info -init-only
    -f(no-)?(directives-only|preprocessed|working-directory)
    -f(rewrite-(includes|imports)|use-line-directives|minimize-whitespace|keep-system-includes|debug-cpp)
    -fshow-skipped-includes -f(no-)?(color-diagnostics|ansi-escape-codes|show-column|show-source-location)
    -f(no-)?diagnostics-.* -fmessage-length=.* -f(max-errors|error-limit).* -W(error.*|fatal-errors) -verify(=.*)?
    --?pedantic-errors -fpch-.* -fno-pch-timestamp -Winvalid-pch
  `),
};

export type FlagKind = keyof typeof KINDS;

const KIND_NAMES = Object.keys(KINDS) as FlagKind[];

/** Why an option is left out, or undefined if it is passed on. */
export function kindOf(option: Option): FlagKind | undefined {
  if (outputOf(option) !== undefined) return "writing";
  const flag = option.flag === "--config" ? `--config=${option.value}` : option.flag;
  // To gcc `--plugin=x` is `-fplugin=x`.
  const spellings = flag.startsWith("--") ? [flag, `-f${flag.slice(2)}`] : [flag];
  return KIND_NAMES.find((kind) => spellings.some((spelling) => KINDS[kind].test(spelling)));
}

export function isUnsafe(option: Option): boolean {
  const kind = kindOf(option);
  return kind !== undefined && kind !== "reshaping";
}
