import fc from "fast-check";

const FOLDERS = ["src", "one", "two", "one/sub"];
const NAMES = ["a.h", "b.h", "c.h", "d.h", "e.h"];
const name = fc.constantFrom(...NAMES);
const flag = fc.constantFrom("X", "Y", "Z");

const spelling = fc.oneof(
  name.map((it) => `"${it}"`),
  name.map((it) => `<${it}>`),
  fc.tuple(fc.constantFrom("", "./", "sub/../"), name).map(([way, it]) => `<sub/../${way}${it}>`),
  name.map((it) => `"sub/${it}"`),
);

const statement = fc.oneof(
  { weight: 4, arbitrary: spelling.map((it) => `#if __has_include(${it})\n#include ${it}\n#endif`) },
  { weight: 2, arbitrary: name.map((it) => `#  include "${it}" // always found`) },
  fc
    .tuple(flag, name, name)
    .map(([it, yes, no]) => `#ifdef ${it}\n#include <${yes}>\n#else\n#include "${no}"\n#endif`),
  name.map((it) => `#undef PICK\n#define PICK "${it}"\n#include PICK`),
  name.map((it) => `#if __has_include_next(<${it}>)\n#include_next <${it}>\n#endif`),
  name.map((it) => `#if __has_include_next("${it}")\n#include_next "${it}"\n#endif`),
  flag.map((it) => `#undef ${it}\n#define ${it} 1`),
  flag.map((it) => `#undef ${it}`),
  name.map((it) => `/*\n#include "${it}"\n*/\n#if 0\n#include "${it}"\n#endif`),
  name.map((it) => `auto text = R"x(\n#include "${it}"\n# 1 "${it}" 1\n)x";`),
  fc.integer({ min: 1, max: 30 }).map((line) => `#line ${line} "grammar.y"`),
  fc.integer({ min: 1, max: 12 }).map((lines) => "int gap;\n\n".repeat(lines)),
);

const body = fc.array(statement, { maxLength: 6, size: "max" }).map((statements) => statements.join("\n"));

/** A header that is not guarded as a whole still guards its includes, or a cycle would never end. */
function header(path, guard, text) {
  const macro = `GUARD_${path.replace(/\W/g, "_")}`;
  // gcc takes files of equal content for one under `#pragma once`, so each names itself.
  if (guard === "once") return `#pragma once\n// ${path}\n${text}\n`;
  return `${guard === "inner" ? "int outside;\n" : ""}#ifndef ${macro}\n#define ${macro}\n${text}\n#endif\n`;
}

const paths = FOLDERS.flatMap((folder) => NAMES.map((it) => `${folder}/${it}`));

/** C++ projects with guards, conditionals, computed includes, clashing names and cycles, and flags for their units. */
export const generatedProject = fc
  .record({
    headers: fc.tuple(
      ...paths.map(() => fc.tuple(fc.boolean(), fc.constantFrom("once", "outer", "inner"), body)),
    ),
    units: fc.array(
      fc.record({
        text: body,
        defines: fc.subarray(["-DX", "-DY", "-DZ"]),
        search: fc.shuffledSubarray(["one", "two"], { minLength: 2 }),
        kinds: fc.tuple(fc.constantFrom("-I", "-isystem"), fc.constantFrom("-I", "-isystem", "-idirafter")),
        quoted: fc.constantFrom([], ["-iquote", "one/sub"]),
      }),
      { minLength: 2, maxLength: 3 },
    ),
  })
  .map(({ headers, units }) => ({
    files: Object.fromEntries([
      ...paths.flatMap((path, index) => {
        const [present, guard, text] = headers[index];
        return present || path.startsWith("two/") ? [[path, header(path, guard, text)]] : [];
      }),
      ["one/sub/.keep", ""],
      ["last/.keep", ""],
      ...units.map(({ text }, index) => [`src/unit${index}.cc`, `#include <a.h>\n${text}\n`]),
    ]),
    flags: units.map(({ defines, search, kinds, quoted }, index) => [
      ...defines,
      ...quoted,
      ...search.flatMap((folder, place) => [kinds[place], folder]),
      // gcc 12 crashes on `__has_include_next` in the last folder of its list.
      ...["-idirafter", "last"],
      "-c",
      `src/unit${index}.cc`,
    ]),
  }));
