import type { JSX } from "preact";

interface CodeLine {
  readonly text: string;
  readonly gutter: string;
  readonly tone?: "marked" | "added" | "removed" | "dim";
}

export function Code({ label, lines }: { label: string; lines: readonly CodeLine[] }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrollable region must be focusable
    <figure class="code" aria-label={label} tabIndex={0}>
      <pre>
        {lines.map(({ text, gutter, tone }, index) => (
          <span key={index} class={tone} data-gutter={gutter}>
            {`${text}\n`}
          </span>
        ))}
      </pre>
    </figure>
  );
}

const TONES: Record<string, CodeLine["tone"]> = { "+": "added", "-": "removed", "@": "dim", "\\": "dim" };

/** The hunks of one file's unified diff. */
export function Patch({ text }: { text: string }): JSX.Element {
  const all = text.replace(/\r?\n$/, "").split(/\r?\n/);
  const lines = all.slice(all.findIndex((line) => line.startsWith("@@"))).map((line) => {
    const tone = TONES[line.charAt(0)];
    return tone === "dim"
      ? { text: line, gutter: "", tone }
      : { text: line.slice(1), gutter: line.charAt(0), tone };
  });
  return <Code label="Proposed patch" lines={lines} />;
}
