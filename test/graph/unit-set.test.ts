import fc from "fast-check";
import { expect, test } from "vitest";
import { EMPTY_HANDLE, SetBuilder } from "../../graph/set-builder.ts";
import { countUnits, hasUnit, intersect, subtract, unite, unitIds, unitSetOf } from "../../graph/unit-set.ts";

const ids = fc.array(fc.nat(200), { maxLength: 60, size: "max" });
const sorted = (values) => [...new Set(values)].sort((left, right) => left - right);

test("operations agree with plain arrays, and equal sets have equal words", () => {
  fc.assert(
    fc.property(ids, ids, fc.nat(300), (left, right, probe) => {
      const [a, b] = [unitSetOf(left), unitSetOf(right)];
      expect(unitIds(a)).toEqual(sorted(left));
      expect(countUnits(a)).toBe(sorted(left).length);
      expect(hasUnit(a, probe)).toBe(left.includes(probe));
      expect(unite([a, b])).toEqual(unitSetOf([...left, ...right]));
      expect(intersect(a, b)).toEqual(unitSetOf(left.filter((id) => right.includes(id))));
      expect(subtract(a, b)).toEqual(unitSetOf(left.filter((id) => !right.includes(id))));
    }),
  );
});

test("the builder grows each set by its own units, and gives equal sets one handle", () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat(5)), { maxLength: 40 }), (touchedByUnit) => {
      const builder = new SetBuilder();
      const handles = Array(6).fill(EMPTY_HANDLE);
      for (const [unit, touched] of touchedByUnit.entries()) {
        for (const set of touched) handles[set] = builder.add(handles[set], unit);
      }
      const expected = handles.map((_, set) =>
        [...touchedByUnit.keys()].filter((unit) => touchedByUnit[unit].includes(set)),
      );
      expect(handles.map((handle) => unitIds(builder.finish(handle)))).toEqual(expected);
      expect(new Set(handles).size).toBe(new Set(expected.map(String)).size);
    }),
  );
});
