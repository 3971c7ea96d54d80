import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useQuery } from "../api/use-query.ts";
import { splitPath } from "../format.ts";
import { type NamedUnitFragment, UnitSearchDocument, UnitsOfDocument } from "../generated/operations.ts";
import { Combobox } from "../parts/combobox.tsx";
import { PathText } from "../parts/file-link.tsx";
import { goTo, type Route } from "../route.ts";
import { useUnit } from "./use-unit.ts";

const MAX_CHOICES = 12;

/** The object tells apart two compiles of one source. */
export function UnitName({ unit }: { unit: NamedUnitFragment }): JSX.Element {
  return (
    <span class="unit">
      <span class="row">
        <PathText path={unit.source.path} />
        {unit.status !== "ok" && (
          <span class={`tag ${unit.status === "failed" ? "missing" : "failing"}`}>{unit.status}</span>
        )}
      </span>
      {unit.object && <PathText path={unit.object} />}
    </span>
  );
}

/** `file` is the one whose units are offered before anything is typed. */
export function UnitPicker({ route, file = "" }: { route: Route; file?: string }): JSX.Element {
  const [text, setText] = useState<string | null>(null);
  const offersOwn = text === "" && file !== "";
  const own = useQuery(UnitsOfDocument, { path: file }, { paused: !offersOwn });
  const found = useQuery(UnitSearchDocument, { text: text ?? "" }, { paused: text === null || offersOwn });
  const { unit } = useUnit(route);
  const units = offersOwn
    ? own.data?.file?.units.nodes
    : found.data?.search.nodes.flatMap((source) => source.compiledBy.nodes);
  const choices = (units ?? [])
    .slice(0, MAX_CHOICES)
    .map((each) => ({ value: each.name, content: <UnitName unit={each} /> }));
  return (
    <div class={route.unit === "" ? "unit-picker" : "unit-picker chosen"}>
      <Combobox
        label="Unit"
        title="Limit the view to one translation unit"
        icon="down"
        placeholder="All units"
        shown={
          unit
            ? [splitPath(unit.source.path).name, ...(unit.object ? [unit.object] : [])].join(" · ")
            : route.unit
        }
        text={text}
        choices={text === "" ? [{ value: "", content: "All units" }, ...choices] : choices}
        query={offersOwn ? own : found}
        footnote="Show one translation unit. Type to find its source file."
        onText={setText}
        onPick={(name) => goTo({ unit: name, chain: "" })}
      />
    </div>
  );
}
