import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Connection } from "../api/use-connection.ts";
import { Icon } from "../parts/icon.tsx";

const SHOWN_MILLISECONDS = 8000;

export function ConnectionNotice({ connection }: { connection: Connection }): JSX.Element {
  const { trouble, replacements } = connection;
  const [announced, setAnnounced] = useState(0);
  useEffect(() => {
    const timer = setTimeout(() => setAnnounced(replacements), SHOWN_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [replacements]);
  return (
    <div role="status">
      {trouble === "unreachable" && (
        <p class="toast">
          <Icon name="failing" /> The server does not answer. Trying again…
        </p>
      )}
      {trouble === undefined && replacements > announced && (
        <p class="toast">
          <Icon name="check" /> The graph has changed. This view shows the new one.
        </p>
      )}
    </div>
  );
}
