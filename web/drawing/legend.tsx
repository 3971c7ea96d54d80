import type { JSX } from "preact";
import { MARK_NAMES, MARKS } from "../marks.ts";
import { Icon } from "../parts/icon.tsx";
import type { Scene } from "./scene.ts";

const FOLDER_MARK_NAMES: typeof MARK_NAMES = {
  cycle: "On a cycle with another folder",
  missing: "Includes a missing header",
  failing: "Has a failing header",
};

export function Legend({ scene, measure }: { scene: Scene; measure: string }): JSX.Element {
  const hasFiles = scene.cards.some((card) => card.kind === "file");
  return (
    <ul class="legend" aria-label="Legend">
      <li>
        <span class={hasFiles ? "swatch small" : "swatch small square"} />
        <span class={hasFiles ? "swatch" : "swatch square"} />
        {measure}
      </li>
      {hasFiles && scene.cards.some((card) => card.kind === "folder") && (
        <li>
          <span class="swatch square" />
          Folder
        </li>
      )}
      <li>
        <Icon name="arrow" />
        Includes
      </li>
      {scene.links.some((link) => link.bridged) && (
        <li>
          <span class="dots" />
          Through hidden files
        </li>
      )}
      {MARKS.map((mark) => (
        <li key={mark}>
          <span class={`mark ${mark}`}>
            <Icon name={mark} />
          </span>
          {(hasFiles ? MARK_NAMES : FOLDER_MARK_NAMES)[mark]}
        </li>
      ))}
      {scene.cards.some((card) => card.system) && (
        <li>
          <i>System header</i>
        </li>
      )}
    </ul>
  );
}
