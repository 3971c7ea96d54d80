/** A flag with the words that belong to it, or an input file. */
export interface Option {
  /** The first word; empty for an input. */
  readonly flag: string;
  /** The word after a flag that takes one; an input's path. */
  readonly value?: string;
  readonly words: readonly string[];
  /** A warning, a macro, a folder or a switch in one word. Equal ones are one object. */
  readonly ordinary?: true;
}

/** Flags of gcc and clang whose value is the next word. */
const SEPARATE_VALUE = new Set(
  `-o --output -x --language -I -D -U -A -B -F -L -l -T -u -z -e -G -arch -target -mllvm -meabi -mthread-model
  --define-macro --undefine-macro --include-directory --include-directory-after --assert --prefix --param
  -include --include -imacros --imacros -include-pch -include-pth -isystem -isystem-after -iquote -idirafter
  -iprefix -iwithprefix -iwithprefixbefore -iwithsysroot -isysroot -imultilib -imultiarch -iframework
  -iframeworkwithsysroot -cxx-isystem -stdlib++-isystem -ivfsoverlay -vfsoverlay --sysroot -specs --specs --config
  -resource-dir -gcc-toolchain -working-directory --std --system-header-prefix --no-system-header-prefix
  -MF -MT -MQ -MJ -dependency-file -dependency-dot -module-dependency-dir -header-include-file
  --serialize-diagnostics -serialize-diagnostics -serialize-diagnostic-file -diagnostic-log-file -aux-info
  -dumpbase -dumpbase-ext -dumpdir -gen-cdb-fragment-path -index-store-path -index-unit-output-path
  -fdebug-compilation-dir -fmodules-user-build-path -fmodule-implementation-of -ferror-limit
  -wrapper -load -plugin -add-plugin -Xclang -Xpreprocessor -Xassembler -Xlinker -Xanalyzer -Xopenmp-target
  -Xcuda-ptxas -Xcuda-fatbinary -framework -weak_framework -rpath -install_name -bundle_loader -filelist
  -force_load -exported_symbols_list -compatibility_version -current_version -undefined`.split(/\s+/),
);

/** Inside `-Wp,` these two take the file to write. */
const SEPARATE_IN_PREPROCESSOR = new Set(["-MD", "-MMD"]);

/** Most of a command is flags of these kinds, which do not say what is compiled. */
const ORDINARY = /^-(?:[DUIfmO]|W(?!p,)|std=)/;

/** One object for each, since thousands of units repeat them. */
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
    } else if (value !== undefined && takesValue(word, to)) {
      options.push({ flag: word, value, words: [word, value] });
      index++;
    } else {
      options.push({ flag: word, words: [word] });
      onlyInputsFollow = word === "--";
    }
  }
  return options;
}

function ordinaryOption(word: string): Option | undefined {
  const known = ordinaryOptions.get(word);
  if (known !== undefined || !ORDINARY.test(word) || SEPARATE_VALUE.has(word)) return known;
  const option = { flag: word, words: [word], ordinary: true } as const;
  ordinaryOptions.set(word, option);
  return option;
}

function takesValue(flag: string, to: "driver" | "preprocessor"): boolean {
  if (to === "preprocessor" && SEPARATE_IN_PREPROCESSOR.has(flag)) return true;
  return SEPARATE_VALUE.has(flag) || /^-(Xarch_|plugin-arg-)/.test(flag);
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
