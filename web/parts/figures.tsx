import type { ComponentChildren, JSX } from "preact";
import { figure, size } from "../format.ts";

/** What each measure of cost means, for tooltips. */
export const MEANINGS = {
  added: "An estimate of how much the whole build’s input would shrink if the file were empty",
  addedByInclude: "An estimate of how much the whole build’s input would shrink if the include were gone",
  expanded: "The size of the file and its transitive includes, each counted once",
  rebuild: "The input of the units that a change to the file rebuilds",
  units: "The translation units that read it",
};

export const ESTIMATE_NOTE = "Removing a header also removes its macros, which can change other includes.";

/** A size beside a bar that shows it against the largest in its list. */
export function CostBar({ bytes, most }: { bytes: number; most: number }): JSX.Element {
  return (
    <span class="cost-bar">
      <span class="track">
        <span style={{ width: `${Math.min(100, (bytes / Math.max(most, 1)) * 100)}%` }} />
      </span>
      <span class="amount">{size(bytes)}</span>
    </span>
  );
}

export function Figure(props: { name: string; meaning?: string; children: ComponentChildren }): JSX.Element {
  return (
    <div title={props.meaning}>
      <dt>{props.name}</dt>
      <dd>{props.children}</dd>
    </div>
  );
}

interface SectionProps {
  readonly title: string;
  readonly count?: number;
  /** Stands at the far end of the heading. */
  readonly aside?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Section({ title, count, aside, children }: SectionProps): JSX.Element {
  return (
    <section class="section" aria-label={title}>
      <div class="heading">
        <h2>{title}</h2>
        {count !== undefined && <span class="count">{figure(count)}</span>}
        {aside && <span class="aside">{aside}</span>}
      </div>
      {children}
    </section>
  );
}
