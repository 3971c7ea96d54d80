import type { JSX } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import { APPLY_COMMAND } from "../../schema/check.ts";
import { messageOf } from "../../schema/diagnostic.ts";
import type { Failure } from "../api/client.ts";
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
import { graphiqlLink } from "./graphiql-link.ts";

/** What a view exports. */
export interface Exportable {
  /** Says what the export holds, and so how it differs from what is shown. */
  readonly holds: string;
  subset(): Subset | Promise<Subset>;
}

export interface ViewActionsProps {
  /** The query behind the view. While it loads, the view still shows the answer before. */
  readonly question?: Question & { readonly loading: boolean; readonly failure?: Failure };
  readonly exportable?: Exportable;
  readonly camera?: Camera;
}

/** `selection` holds paths of files, or of folders, which stand for the files directly in them. */
export function ViewActions(props: ViewActionsProps & { selection?: readonly string[] }): JSX.Element {
  const { question, exportable, camera, selection = [] } = props;
  return (
    <>
      {exportable && !question?.failure && (
        <ExportMenu
          {...exportable}
          loading={question?.loading ?? false}
          camera={camera}
          selection={selection}
        />
      )}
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

async function narrowed({ filter, unitName }: Subset, selection: readonly string[]): Promise<Subset> {
  if (!selection.some((path) => path.endsWith("/"))) return { paths: selection, unitName };
  const folders = new Set(selection);
  const paths = await filePaths({ filter: { ...filter, missing: false }, unitName });
  return { unitName, paths: paths.filter((path) => folders.has(splitPath(path).folder || "./")) };
}

interface ExportMenuProps extends Exportable {
  readonly loading: boolean;
  readonly camera?: Camera;
  readonly selection: readonly string[];
}

function ExportMenu({ holds, subset, loading, camera, selection }: ExportMenuProps): JSX.Element {
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);
  const [onlySelection, setOnlySelection] = useState(false);
  const [status, setStatus] = useState("");
  const [wanted, setWanted] = useState<Download>();
  const isNarrowed = onlySelection && selection.length > 0;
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
      save(await make(isNarrowed ? await narrowed(whole, selection) : whole));
      menu.current?.hidePopover();
      setStatus("");
    } catch (error) {
      setStatus(`${capitalised(messageOf(error))}.`);
    }
  };
  useEffect(() => {
    if (wanted === undefined || loading) return;
    setWanted(undefined);
    run(wanted);
  }, [wanted, loading]);
  const group = (title: string, downloads: readonly Download[]): JSX.Element => (
    <fieldset>
      <legend>{title}</legend>
      {downloads.map((download) => (
        <button key={download.name} type="button" class="quiet" onClick={() => setWanted(download)}>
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
        <p class="footnote">
          {loading && "The view is still loading. An export waits for it."}
          {!loading &&
            (isNarrowed
              ? "The selected files, with every include between them. A picture is of the whole drawing."
              : holds)}
        </p>
        {group("Refactoring", PLAN_DOWNLOADS)}
        <p class="footnote">
          For the project’s own headers among those files. The patch also has the fixes that theirs rest on.
          Apply it in the project’s root: <code>{`${APPLY_COMMAND} ${PATCH_NAME}`}</code>
        </p>
        <p class="footnote" role="status">
          {wanted ? "Waiting for the view…" : status}
        </p>
      </div>
    </>
  );
}
