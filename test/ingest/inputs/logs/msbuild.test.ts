import { expect, test } from "vitest";
import { ingest } from "../../../../ingest/ingest.ts";
import { tool } from "../../../../scripts/system-tools.js";
import { readInput, SAVED_FORMS } from "../../../support/inputs.ts";
import { edgesOf, project, statusesOf } from "../../../support/project.ts";

const BIN = String.raw`C:\Program Files\Microsoft Visual Studio\2022\VC\bin`;
const FILES = {
  "Core/a.cpp": '#ifdef CORE\n#include "Shared.h"\n#endif\n',
  "Core/src/b é.cpp": "",
  "Core/late.c": "",
  "App/a.cpp": "#include <Shared.h>\n",
  "My Include/Shared.h": "",
};
const PARALLEL = String.raw`Build started 1/2/2026 3:04:05 PM.
     1>Project "C:\work\all.sln" on node 1 (default targets).
     1>Project "C:\work\all.sln" (1) is building "C:\work\Core\Core.vcxproj" (7) on node 2 (default targets).
     1>Project "C:\work\all.sln" (1) is building "C:\work\App\App.vcxproj" (8:14) on node 1 (default targets).
     7>PrepareForBuild:
         Creating directory x64\Debug\
       ClCompile:
         ${BIN}\CL.exe /c /I "..\my include" /Zi /W3 /WX /D CORE /Fo"x64\Debug\\" /Fd"x64\Debug\vc.pdb" /TP /errorReport:queue a.cpp "src\b é.cpp"
         Tracking command:
         C:\Tools\Tracker.exe /d C:\Tools\FileTracker32.dll /r C:\WORK\CORE\A.CPP /c "${BIN}\CL.exe" /c /D TRACKED a.cpp
  8:14>ClCompile:
         ${BIN}\CL.exe /c /I"C:\WORK\My Include" a.cpp (TaskId:31)
         cl /c /D ECHOED a.cpp
         a.cpp
     7>  ${BIN}\CL.exe /c /TC late.c
     7>C:\work\Core\a.cpp(3,1): warning C4101: don't [C:\work\Core\Core.vcxproj]
     7>Done Building Project "C:\work\Core\Core.vcxproj" (default targets).
`;
const options = (root) => ({
  root,
  mapPaths: [{ from: String.raw`C:\work`, to: root }],
  compilers: [{ from: "cl.exe", to: tool("clangCl") }],
});

test.each(SAVED_FORMS)(
  "an MSBuild log %s gives one unit for each source, in its project's folder",
  async (_, save) => {
    const root = project(FILES);
    const { sources, commands, warnings } = await readInput(root, save(PARALLEL), options(root));
    expect([sources, warnings]).toEqual([["Core/a.cpp", "Core/src/b é.cpp", "App/a.cpp", "Core/late.c"], []]);
    expect(commands[1].object).toBe(`${root}/Core/x64/Debug/b é.obj`);
  },
);

test("a Windows build is read here with --compiler cl.exe=clang-cl and --map-path", async () => {
  const root = project({ ...FILES, "msbuild.log": PARALLEL });
  const snapshot = await ingest({ inputs: [`${root}/msbuild.log`], ...options(root) });
  expect(statusesOf(snapshot)).toEqual(["ok", "ok", "ok", "ok"]);
  expect(edgesOf(snapshot)).toEqual([
    "App/a.cpp:1 -> My Include/Shared.h",
    "Core/a.cpp:2 -> My Include/Shared.h",
  ]);
});

test("without the mapping, one message proposes it", async () => {
  const root = project({ ...FILES, "msbuild.log": PARALLEL });
  await expect(ingest({ inputs: [`${root}/msbuild.log`] })).rejects.toMatchObject({
    problem: { code: "foreign-paths", remedy: expect.stringContaining(String.raw`C:\work=${root}`) },
  });
});

test("on one node, a project goes on after the one that it needed", async () => {
  const root = project(FILES);
  const log = String.raw`Project "C:\work\App\App.vcxproj" on node 1 (default targets).
Project "C:\work\App\App.vcxproj" (1) is building "C:\work\Core\Core.vcxproj" (2) on node 1 (default targets).
  ${BIN}\CL.exe /c a.cpp
Done Building Project "C:\work\Core\Core.vcxproj" (default targets).
  ${BIN}\CL.exe /c a.cpp
`;
  expect((await readInput(root, log, options(root))).sources).toEqual(["Core/a.cpp", "App/a.cpp"]);
});
