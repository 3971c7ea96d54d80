import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useQuery } from "../api/use-query.ts";
import { splitPath } from "../format.ts";
import {
  type NamedUnitFragment,
  UnitNameDocument,
  UnitSearchDocument,
  UnitsOfDocument,
} from "../generated/operations.ts";
import { Combobox } from "./combobox.tsx";
import { PathText } from "./file-link.tsx";

const MOST_CHOICES = 12;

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

interface UnitPickerProps {
  readonly unit: number | null;
  /** The file whose units are offered before anything is typed. */
  readonly file?: string;
  onPick(unit: string): void;
}

export function UnitPicker({ unit, file = "", onPick }: UnitPickerProps): JSX.Element {
  const [text, setText] = useState<string | null>(null);
  const offersOwn = text === "" && file !== "";
  const own = useQuery(UnitsOfDocument, { path: file }, { paused: !offersOwn });
  const found = useQuery(UnitSearchDocument, { text: text ?? "" }, { paused: text === null || offersOwn });
  const chosen = useQuery(UnitNameDocument, { id: unit ?? 0 }, { paused: unit === null }).data?.unit;
  const units = offersOwn
    ? own.data?.file?.units.nodes
    : found.data?.search.nodes.flatMap((source) => source.compiledBy.nodes);
  const choices = (units ?? [])
    .slice(0, MOST_CHOICES)
    .map((each) => ({ value: `${each.id}`, content: <UnitName unit={each} /> }));
  return (
    <div class={unit === null ? "unit-picker" : "unit-picker chosen"}>
      <Combobox
        label="Unit"
        icon="down"
        placeholder="All units"
        shown={unit === null ? "" : `Unit ${unit}: ${splitPath(chosen?.source.path ?? "").name}`}
        text={text}
        choices={text === "" ? [{ value: "", content: "All units" }, ...choices] : choices}
        query={offersOwn ? own : found}
        footnote="See only what one compile did. Type to find its source."
        onText={setText}
        onPick={onPick}
      />
    </div>
  );
}
