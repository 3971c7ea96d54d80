import type { JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { APPLY_COMMAND } from "../../schema/check.ts";
import { messageOf } from "../../schema/diagnostic.ts";
import type { Question } from "../api/use-query.ts";
import type { Camera } from "../drawing/drawing.tsx";
import { capitalised, splitPath } from "../format.ts";
import { Icon } from "../parts/icon.tsx";
import { filePaths } from "./all-paths.ts";
import {
  type Download,
  GRAPH_DOWNLOADS,
  PATCH_NAME,
  PLAN_DOWNLOADS,
  type Subset,
  save,
} from "./downloads.ts";

export interface ViewActionsProps {
  /** The query behind the view. */
  readonly question?: Question;
  /** The files of the view. */
  readonly subset?: () => Subset | Promise<Subset>;
  readonly camera?: Camera;
}

/** `selection` holds paths of files, or of folders, which stand for the files directly in them. */
export function ViewActions(props: ViewActionsProps & { selection?: readonly string[] }): JSX.Element {
  const { question, subset, camera, selection = [] } = props;
  return (
    <>
      {subset && <ExportMenu subset={subset} camera={camera} selection={selection} />}
      {question && (
        <a
          class="button quiet"
          href={graphiqlLink(question)}
          target="_blank"
          rel="noopener"
          title="Open as GraphQL"
          aria-label="Open as GraphQL"
        >
          <Icon name="code" />
        </a>
      )}
    </>
  );
}

/** GraphiQL takes only a query from its address, so the variables go into it as defaults. */
function graphiqlLink({ query, variables }: Question): string {
  const values = new Map(Object.entries(variables ?? {}));
  const whole = query.replace(/\$(\w+): ([\w[\]!]+)/g, (declaration, name: string, type: string) => {
    const value = values.get(name);
    const isEnum = typeof value === "string" && !type.startsWith("String");
    return value == null ? declaration : `${declaration} = ${isEnum ? value : literal(value)}`;
  });
  return `graphql?${new URLSearchParams({ query: whole })}`;
}

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value ?? null);
  return `{${Object.entries(value)
    .map(([key, inner]) => `${key}: ${literal(inner)}`)
    .join(", ")}}`;
}

async function narrowed({ filter, unit }: Subset, selection: readonly string[]): Promise<Subset> {
  if (!selection.some((path) => path.endsWith("/"))) return { paths: selection, unit };
  const folders = new Set(selection);
  const paths = await filePaths({ filter: { ...filter, missing: false } });
  return { unit, paths: paths.filter((path) => folders.has(splitPath(path).folder || "./")) };
}

interface ExportMenuProps {
  readonly subset: NonNullable<ViewActionsProps["subset"]>;
  readonly camera?: Camera;
  readonly selection: readonly string[];
}

function ExportMenu({ subset, camera, selection }: ExportMenuProps): JSX.Element {
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);
  const [onlySelection, setOnlySelection] = useState(false);
  const [status, setStatus] = useState("");
  const picture: Download = {
    name: "Picture (PNG)",
    make: async () => {
      if (!camera?.current) throw new Error("nothing is drawn");
      return new File([await camera.current()], "includes.png");
    },
  };
  const run = async ({ make }: Download): Promise<void> => {
    setStatus("Preparing…");
    try {
      const whole = await subset();
      save(await make(onlySelection && selection.length > 0 ? await narrowed(whole, selection) : whole));
      menu.current?.hidePopover();
      setStatus("");
    } catch (error) {
      setStatus(`${capitalised(messageOf(error))}.`);
    }
  };
  const group = (title: string, downloads: readonly Download[]): JSX.Element => (
    <fieldset>
      <legend>{title}</legend>
      {downloads.map((download) => (
        <button key={download.name} type="button" class="quiet" onClick={() => run(download)}>
          {download.name}
        </button>
      ))}
    </fieldset>
  );
  const open = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    setStatus("");
    menu.current?.style.setProperty("top", `${currentTarget.getBoundingClientRect().bottom + 6}px`);
  };
  return (
    <>
      <button type="button" popovertarget={id} onClick={open}>
        <Icon name="download" />
        Export
      </button>
      <div ref={menu} id={id} popover="auto" class="menu">
        {selection.length > 0 && (
          <label class="switch">
            <input
              type="checkbox"
              checked={onlySelection}
              onChange={() => setOnlySelection(!onlySelection)}
            />
            Only the selection
          </label>
        )}
        {group("Files and includes", camera ? [picture, ...GRAPH_DOWNLOADS] : GRAPH_DOWNLOADS)}
        {group("Refactoring", PLAN_DOWNLOADS)}
        <p class="footnote">
          Apply the patch in the project’s root folder: <code>{`${APPLY_COMMAND} ${PATCH_NAME}`}</code>
        </p>
        <p class="footnote" role="status">
          {status}
        </p>
      </div>
    </>
  );
}
