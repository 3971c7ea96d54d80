import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useChangedFiles } from "../api/use-changed-files.ts";
import type { Connection } from "../api/use-connection.ts";
import { capitalised, counted } from "../format.ts";
import { Icon } from "../parts/icon.tsx";
import { Notice, Sentence } from "../parts/states.tsx";

const SHOWN_MILLISECONDS = 8000;

/** Warns when the page is out of date, and briefly announces a new graph. */
export function ConnectionNotice({ connection }: { connection: Connection }): JSX.Element {
  const { trouble, replacements } = connection;
  const [announced, setAnnounced] = useState(0);
  useEffect(() => {
    const timer = setTimeout(() => setAnnounced(replacements), SHOWN_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [replacements]);
  return (
    <div role="status">
      <Behind connection={connection} />
      {trouble === undefined && replacements > announced && (
        <p class="toast">
          <Icon name="check" /> The graph has changed. This view shows the new one.
        </p>
      )}
    </div>
  );
}

function Behind({ connection: { trouble, graph } }: { connection: Connection }): JSX.Element | null {
  const changed = useChangedFiles(graph?.generation);
  // Before the first graph, the view says so itself.
  if (trouble?.code === "no-graph" && graph === undefined) return null;
  if (trouble !== undefined) {
    return (
      <Notice>
        <p>{capitalised(trouble.message)}. Trying again… What you see may be out of date.</p>
      </Notice>
    );
  }
  if (graph?.failedIngest) {
    const { message, notes, remedy } = graph.failedIngest;
    return (
      <Notice>
        <p>
          <b>The last ingest failed, so this graph is out of date:</b> {message}
        </p>
        {[...notes, ...(remedy ? [remedy] : [])].map((text) => (
          <Sentence key={text} text={text} />
        ))}
      </Notice>
    );
  }
  if (!changed?.totalCount) return null;
  const others = changed.totalCount - 1;
  return (
    <Notice>
      <p>
        {changed.nodes[0]} {others > 0 ? `and ${counted(others, "other file")} have` : "has"} changed since
        the ingest. Run it again for a current graph, or keep it running with <code>--watch</code>.
      </p>
    </Notice>
  );
}
