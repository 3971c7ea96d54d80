/** A flag with the words that belong to it, or an input file. */
export interface Option {
  /** The first word, with gcc's abbreviations written out; empty for an input. */
  readonly flag: string;
  /** The word after a flag that takes one; an input's path. */
  readonly value?: string;
  readonly words: readonly string[];
  /** A one-word warning, macro, folder or switch. These options are interned. */
  readonly ordinary?: true;
}

function setOf(words: string): ReadonlySet<string> {
  return new Set(words.split(/\s+/));
}

/** Flags of gcc and clang whose value is the next word. */
const SEPARATE_VALUE = setOf(
  `-o --output -x --language -I -D -U -A -B -F -L -l -T -u -z -e -G -arch -target -mllvm -mmlir -meabi -mthread-model
  --define-macro --undefine-macro --include-directory --include-directory-after --assert --prefix --param --machine
  --include-prefix --include-with-prefix --include-with-prefix-after --include-with-prefix-before --stdlib --rtlib
  -include --include -imacros --imacros -include-pch -include-pth -isystem -isystem-after -iquote -idirafter
  -iprefix -iwithprefix -iwithprefixbefore -iwithsysroot -isysroot -imultilib -imultiarch -iframework
  -iframeworkwithsysroot -cxx-isystem -stdlib++-isystem -ivfsoverlay -vfsoverlay --vfsoverlay -iapinotes-modules
  --sysroot -specs --specs --config -resource-dir -gcc-toolchain -working-directory --std --mhwdiv
  --system-header-prefix --no-system-header-prefix -ccc-install-dir -ccc-gcc-name -ccc-arcmt-migrate
  -ccc-objcmt-migrate -arcmt-migrate-report-output --analyzer-output -darwin-target-variant
  -darwin-target-variant-triple -MF -MT -MQ -MJ -dependency-file -dependency-dot -module-dependency-dir
  --serialize-diagnostics -serialize-diagnostics -aux-info -dumpbase -dumpbase-ext -dumpdir --dump --dumpbase
  --dumpbase-ext --dumpdir --output-pch= -gen-cdb-fragment-path -index-store-path -index-unit-output-path
  -object-file-name -dsym-dir -fdebug-compilation-dir -fmodules-user-build-path -fmodule-implementation-of
  -fnew-alignment -ftrapv-handler -wrapper -Xclang -Xpreprocessor -Xassembler -Xlinker -Xanalyzer
  --for-assembler --for-linker --force-link --library-directory --print-file-name --print-prog-name -Tbss -Tdata
  -Ttext -framework -weak_framework -weak_library -lazy_framework -lazy_library -reexport_framework -reexport_library
  -rpath -install_name -bundle_loader -filelist -force_load -exported_symbols_list -unexported_symbols_list
  -compatibility_version -current_version -undefined -allowable_client -client_name -arch_only -dylib_file
  -image_base -init -umbrella -sub_library -sub_umbrella -multiply_defined -pagezero_size -read_only_relocs`,
);

/** Flags that only `clang -cc1` takes, after `-Xclang` or `-Wp,`. */
const SEPARATE_INNER_VALUE = setOf(
  `-load -plugin -add-plugin -header-include-file -serialize-diagnostic-file -diagnostic-log-file -ferror-limit
  -opt-record-file -opt-record-format -opt-record-passes -split-dwarf-file -split-dwarf-output -stack-usage-file
  -as-secure-log-file -mt-migrate-directory -ast-merge -ast-dump-filter -code-completion-at -fmodule-feature
  -fdiagnostics-format -fdiagnostics-show-category -target-feature`,
);
const SEPARATE_BY_START = /^-(X(arch_|cuda-|openmp-target|offload-linker|microsoft-)|plugin-arg-)/;

/** gcc accepts any unambiguous prefix of these. */
const ABBREVIATED = [
  ...setOf(
    `--assemble --assert --comments-in-macros --compile --coverage --define-macro --dependencies --dumpbase-ext
    --dumpdir --for-assembler --for-linker --force-link --imacros --include-barrier --include-directory-after
    --include-prefix --include-with-prefix-after --include-with-prefix-before --language --library-directory
    --no-line-commands --pedantic-errors --prefix --preprocess --save-temps --specs --sysroot --time --trace-includes
    --traditional-cpp --undefine-macro --user-dependencies --verbose --write-dependencies --write-user-dependencies`,
  ),
];
/** Complete flags that are also a prefix of another. */
const UNABBREVIATED = setOf("-- --comments --pedantic --traditional");

/** Inside `-Wp,` these two take the file to write. */
const SEPARATE_IN_PREPROCESSOR = setOf("-MD -MMD --write-dependencies --write-user-dependencies");

/** Most of a command is flags of these kinds, which do not say what is compiled. */
const ORDINARY = /^-(?:[DUIfmO]|W(?!p,)|std=)/;

/** Interned, since thousands of units repeat them. */
const ordinaryOptions = new Map<string, Option>();

export function parseOptions(words: readonly string[], to: "driver" | "preprocessor" = "driver"): Option[] {
  const options: Option[] = [];
  let onlyInputsFollow = false;
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? "";
    const value = words[index + 1];
    const ordinary = onlyInputsFollow ? undefined : ordinaryOption(word);
    if (ordinary !== undefined) {
      options.push(ordinary);
    } else if (onlyInputsFollow || !word.startsWith("-")) {
      options.push({ flag: "", value: word, words: [word] });
    } else if (word === "-I" && value === "-") {
      options.push({ flag: "-I-", words: ["-I-"] });
      index++;
    } else {
      const flag = unabbreviated(word);
      const hasValue = value !== undefined && takesValue(flag, to);
      options.push(hasValue ? { flag, value, words: [word, value] } : { flag, words: [word] });
      if (hasValue) index++;
      onlyInputsFollow = word === "--" && to === "driver";
    }
  }
  return options;
}

function ordinaryOption(word: string): Option | undefined {
  const known = ordinaryOptions.get(word);
  if (known !== undefined || !ORDINARY.test(word) || takesValue(word, "driver")) return known;
  const option = { flag: word, words: [word], ordinary: true } as const;
  ordinaryOptions.set(word, option);
  return option;
}

function unabbreviated(word: string): string {
  if (!word.startsWith("--") || SEPARATE_VALUE.has(word) || UNABBREVIATED.has(word)) return word;
  const [fitting = word, other] = ABBREVIATED.filter((flag) => flag.startsWith(word));
  return other === undefined ? fitting.replace(/^--warn-/, "-W").replace(/^--debug=/, "-g") : word;
}

/** At the end of a command, such a flag would consume the next argument that we append. */
export function lacksValue({ flag, value }: Option): boolean {
  return value === undefined && takesValue(flag, "driver");
}

function takesValue(flag: string, to: "driver" | "preprocessor"): boolean {
  if (to === "preprocessor" && SEPARATE_IN_PREPROCESSOR.has(flag)) return true;
  return SEPARATE_VALUE.has(flag) || SEPARATE_INNER_VALUE.has(flag) || SEPARATE_BY_START.test(flag);
}

/** The words of some options, in order. Several times as fast as `flatMap`. */
export function wordsOf(options: readonly Option[]): string[] {
  const words: string[] = [];
  for (const option of options) for (const word of option.words) words.push(word);
  return words;
}

/** The value of an option in any of its forms: `-o x`, `-ox`, `--output x` or `--output=x`. */
export function valueOfOption({ flag, value }: Option, short: string, long: string): string | undefined {
  if (flag === short || flag === long) return value;
  if (flag.startsWith(`${long}=`)) return flag.slice(long.length + 1);
  return flag.startsWith(short) && value === undefined ? flag.slice(short.length) : undefined;
}

export function outputOf(option: Option): string | undefined {
  return /^-(objc|object|openmp)/.test(option.flag) ? undefined : valueOfOption(option, "-o", "--output");
}
