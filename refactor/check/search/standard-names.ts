// The header that the standards give for each common name. Looking for the declaration would not do: libraries
// declare these in internal files, which many public headers include.

const C_AND_POSIX = {
  "stddef.h": "size_t ptrdiff_t NULL offsetof wchar_t max_align_t nullptr_t byte",
  "stdint.h": String.raw`u?int(_least|_fast)?\d+_t u?int(ptr|max)_t U?INT(_LEAST|_FAST)?(\d+|PTR|MAX)_(MIN|MAX|C) SIZE_MAX`,
  "inttypes.h": String.raw`(PRI|SCN)[diouxX]\w+ strto[iu]max`,
  "stdbool.h": "bool true false",
  "stdarg.h": "va_(list|start|arg|end|copy)",
  "limits.h": "CHAR_BIT (S?CHAR|UCHAR|U?SHRT|U?INT|U?L?LONG)_(MIN|MAX) PATH_MAX",
  "float.h": String.raw`(FLT|L?DBL)_\w+`,
  "assert.h": "assert static_assert",
  "errno.h": "errno E(INVAL|NOMEM|NOENT|AGAIN|INTR|IO|BUSY|EXIST|PERM|RANGE|DOM|ACCES|NOSYS|TIMEDOUT)",
  "stdio.h":
    "FILE EOF BUFSIZ std(in|out|err) v?(f|s|sn)?(printf|scanf) f(open|close|read|write|flush|seek|tell|gets|puts|getc|putc) puts putchar perror",
  "stdlib.h":
    "(m|c|re)alloc free abort exit atexit getenv ato[ilf] strto(u?ll?|[df]) qsort bsearch l?l?abs s?rand EXIT_(SUCCESS|FAILURE)",
  "string.h": "mem(cpy|move|set|cmp|chr) str(n?(len|cpy|cat|cmp|dup)|r?chr|str|tok|error|c?spn)",
  "strings.h": "strn?casecmp",
  "ctype.h": "is(alnum|alpha|x?digit|space|upper|lower|print|punct) to(upper|lower)",
  "math.h":
    "(sqrt|pow|exp|log|log2|log10|a?sin|a?cos|a?tan|atan2|floor|ceil|round|fabs|fmod|hypot)[fl]? is(nan|inf|finite) NAN INFINITY M_PI",
  "time.h": "time_t clock_t tm timespec time clock strftime (gm|local|mk)time clock_gettime",
  "signal.h": "sig_atomic_t sigset_t sigaction SIG(INT|TERM|KILL|SEGV|ABRT)",
  "setjmp.h": "jmp_buf setjmp longjmp",
  "wchar.h": String.raw`wint_t mbstate_t wcs\w+`,
  "stdatomic.h": String.raw`atomic_\w+`,
  "sys/types.h": "(ssize|off|pid|uid|gid|mode|dev|ino)_t",
  "sys/time.h": "timeval gettimeofday",
  "sys/stat.h": "[fl]?stat S_IS(DIR|REG|LNK)",
  "sys/socket.h": "sockaddr(_storage)? socklen_t msghdr",
  "sys/select.h": "fd_set",
  "sys/uio.h": "iovec",
  "netinet/in.h": "sockaddr_in6? in6?_addr",
  "arpa/inet.h": "(hton|ntoh)[sl]",
  "pthread.h": String.raw`pthread_\w+ PTHREAD_\w+`,
  "unistd.h": "read write close getpid u?sleep STD(IN|OUT|ERR)_FILENO",
};

const CPP = {
  string: "(w|u8|u16|u32)?string to_w?string sto(i|u?ll?|f|l?d) getline char_traits",
  string_view: "w?string_view",
  map: "(multi)?map",
  set: "(multi)?set",
  unordered_map: "unordered_(multi)?map",
  unordered_set: "unordered_(multi)?set",
  queue: "(priority_)?queue",
  memory: String.raw`(unique|shared|weak)_ptr make_(unique|shared) allocator(_traits)? addressof enable_shared_from_this \w+_pointer_cast`,
  utility: "pair make_pair move forward swap exchange declval (make_)?(index|integer)_sequence",
  tuple: "tuple(_size|_element|_cat)? make_tuple tie apply",
  optional: "optional nullopt(_t)? make_optional",
  variant: "variant visit monostate holds_alternative get_if",
  any: "any(_cast)?",
  functional: "function bind c?ref reference_wrapper hash less greater equal_to invoke",
  algorithm:
    "min max clamp (stable_)?sort find(_if)? copy(_if|_n)? fill(_n)? transform count(_if)? (all|any|none)_of for_each equal reverse remove_if unique (lower|upper)_bound (min|max)_element",
  numeric: "accumulate iota reduce inner_product gcd lcm",
  iterator: String.raw`begin end distance advance next prev back_inserter iterator_traits \w+_iterator(_tag)?`,
  type_traits: String.raw`is_\w+ (enable_if|conditional|decay|common_type|underlying_type|invoke_result)(_t)? (remove|add)_\w+ (true|false)_type (integral|bool)_constant void_t`,
  limits: "numeric_limits",
  stdexcept: "(runtime|logic|range|overflow|length|domain)_error invalid_argument out_of_range",
  exception: "exception(_ptr)? terminate (current|rethrow)_exception",
  system_error: "system_error error_(code|category) errc",
  new: "bad_alloc nothrow launder",
  typeinfo: "type_info bad_cast",
  ostream: "w?ostream endl flush",
  istream: "w?(istream|iostream)",
  iostream: "w?c(in|out|err|log)",
  sstream: "w?[io]?stringstream",
  fstream: "w?[io]?fstream",
  iomanip: "set(w|fill|precision) quoted",
  ios: "ios(_base)? streamsize hex dec fixed",
  atomic: String.raw`atomic(_\w+)? memory_order\w*`,
  mutex: "(recursive_|timed_)?mutex lock_guard (unique|scoped)_lock once_flag call_once",
  shared_mutex: "shared_(mutex|lock)",
  thread: "j?thread this_thread",
  future: "(shared_)?future promise async packaged_task",
  random: String.raw`mt19937(_64)? random_device \w+_distribution`,
  regex: String.raw`regex(_\w+)? smatch`,
};

/** Each of these has a header of its own name. */
const OWN_HEADER =
  "vector array deque list forward_list stack bitset span complex valarray chrono filesystem ratio locale initializer_list condition_variable streambuf format expected ranges";

function lookUpIn(table: Record<string, string>): (name: string) => string | undefined {
  const rows = Object.entries(table).map(([header, names]) => ({
    header,
    pattern: new RegExp(`^(?:${names.replaceAll(" ", "|")})$`),
  }));
  return (name) => rows.find(({ pattern }) => pattern.test(name))?.header;
}

const cHeaderOf = lookUpIn(C_AND_POSIX);
const cppHeaderOf = lookUpIn({
  ...Object.fromEntries(OWN_HEADER.split(" ").map((name) => [name, name])),
  ...CPP,
});

/** The standard headers for a name. In C++, a C header has two spellings. */
export function standardHeadersOf(name: string, { cpp, inStd }: { cpp: boolean; inStd: boolean }): string[] {
  const own = cpp ? cppHeaderOf(name.replace(/^basic_/, "")) : undefined;
  const c = cHeaderOf(name);
  const wrapped =
    cpp && c !== undefined && !/\/|^(pthread|unistd|strings)\./.test(c) ? `c${c.slice(0, -2)}` : undefined;
  return (inStd ? [own, wrapped] : [c, wrapped, own]).flatMap((header) =>
    header === undefined ? [] : `<${header}>`,
  );
}
