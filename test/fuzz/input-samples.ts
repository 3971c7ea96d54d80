// Small inputs in the forms that the tools write. ROOT stands for a project that holds SAMPLE_FILES.

export const SAMPLE_FILES = {
  "a.c": "",
  "lib/a.c": "",
  "lib/b.cpp": "",
  "lib/b.h": "",
  "flags.rsp": "-DR\n",
};

const raw = String.raw;

/** For each kind of input, a text with two or more compiles. */
export const BUILD_SAMPLES = {
  "a log of make": raw`make[1]: Entering directory 'ROOT/lib'
gcc -O2 -DV='"1 0"' -I.. -MD -MF .deps/a.Tpo -c -o a.o ${"`"}test -f 'a.c' || echo './'${"`"}a.c
/bin/bash ../libtool --tag=CXX --mode=compile g++ -I$(pwd) -Wc,-g -c b.cpp -o b.lo
libtool: compile:  g++ -c b.cpp -fPIC -o .libs/b.o
b.cpp:3:1: warning: unused [-Wunused]
make[1]: Leaving directory 'ROOT/lib'
make -C lib all
top=.; (cd "lib" && ccache cc -I${"$"}{top} \
  -c a.c 2>&1) | sh -c 'cc @flags.rsp -c a.c'
  CC      lib/a.o
`,
  "a log of Ninja in CI": `2026-01-02T03:04:05.678Z ninja: Entering directory \`lib'
#12 0.412 [1/2] \x1b[1m/usr/bin/c++\x1b[0m -isystem ROOT -o b.o -c ROOT/lib/b.cpp
[ 50%] cd ROOT && env CPATH=lib nice -n 5 distcc cc -arch x86_64 -x c -c a.c
`,
  "a log of waf": raw`Waf: Entering directory ${"`"}ROOT/lib'
11:45:59 runner ['gcc', '-DV="it\'s"', u'a.c', '-c', '-oa.c.1.o']
11:45:59 runner ['g++', "-DW='\xe9'", 'b.cpp', '-c']
`,
  "a log of MSBuild": raw`     1>Project "C:\src\app.sln" (1) is building "C:\src\lib\lib.vcxproj" (2) on node 1.
     2>ClCompile:
         C:\Program Files\VC\bin\CL.exe /c /I "..\my inc" /D A /Fo"x64\\" /TP b.cpp a.c (TaskId:7)
     2>Done Building Project "C:\src\lib\lib.vcxproj" (default targets).
`,
  "a database": raw`[
{ "directory": "ROOT", "command": "ccache cc -DV=\\\"x\\\" '-DW=a b' \"-Ilib\" -o a.o -c a.c", "file": "a.c" },
{ "directory": "lib", "arguments": ["c++", "@../flags.rsp", "-c", "b.cpp"], "output": "b.o", },
{ "directory": "C:\\src", "command": "C:\\V C\\cl.exe /Fo\"o\\\\\" /c lib\\a.c" }
]
`,
  "Parasoft build data": `------- cpptestscan v. 9.4 -------
working_dir=ROOT
project_name=app
arg=gcc
arg=-c
arg=a.c
------- cpptestscan v. 9.4 -------
working_dir=lib
arg=g++
arg=b.cpp
`,
  "a Klocwork specification": `# made by kwinject
version;108
compile;ROOT;/usr/bin/gcc|c;a.o;a.c;--KW_DEFINE_FIRST;-DA=b%3Bc;-I;lib;-Jsys
compile;ROOT/lib;cl.exe;b.obj;b.cpp;-FIb.h
link;ROOT;app;a.o
`,
  "a Klocwork trace": `{"version":101,"env":{"CPATH":"lib"}}
{"id":1,"work_dir":"ROOT","executable":"/usr/bin/gcc","args":["gcc","-c","a.c"]}
{"id":2,"parent_id":0,"work_dir":"ROOT/lib","args":["g++","-c","b.cpp"],"env-diff":{"CL":"x"}}
`,
  "compile_flags.txt": "-xc++\n-I\nlib\n-DA=b c\n",
};

export const PREPROCESSED = `# 0 "a.c"\n# 0 "ROOT//"\n# 1 "lib/b.h" 1\nint b;\n# 2 "a.c" 2\n`;

export const STRACE = raw`10 1.000001 execve("/usr/bin/make", ["make"], ["PATH=/usr/bin"]) = 0
10 1.000002 clone3({flags=CLONE_VM|CLONE_VFORK}, 88 <unfinished ...>
11 1.000003 chdir("lib") = 0
10 1.000004 <... clone3 resumed>) = 11
11 1.000005 fchdir(3</tmp/caf\303\251>) = 0
11 1.000006 execve("/usr/bin/cc", ["cc", "-DV=\"]\"", "-c", "a.c"], ["CPATH=x"]) = 0
11 1.000007 +++ exited with 0 +++
`;

export const DEPDATA = `source_files:
- name: a.c
  object: a.o
  includes: &common
  - lib/b.h
- {name: lib/b.cpp, includes: *common}
headers:
- name: lib/b.h
  includes: [/usr/include/stdio.h]
`;

export const CONFIG = `# yaml-language-server: $schema=schema.json
inputs: [build.log]
exclude: &old ["*.pb.cc", 'third_party']
mapPaths: { /ci: . }
flags:
  - remove: ["-mcpu=*"]
    files: *old
profiles:
  arm:
    compilers: { xcc: tools/arm-gcc }
    jobs: 2
`;
