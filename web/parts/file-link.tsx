import type { JSX } from "preact";
import { splitPath } from "../format.ts";
import { MARK_NAMES, type Markable, marksOf } from "../marks.ts";
import { focusing, linkTo, type Route } from "../route.ts";
import { Icon } from "./icon.tsx";

interface ShownFile extends Markable {
  readonly path: string;
  readonly system?: boolean;
}

/** The folder is truncated before the name. */
export function PathText({ path }: { path: string }): JSX.Element {
  const { folder, name } = splitPath(path);
  return (
    <span class="path" title={path}>
      <span class="folder">
        <span dir="ltr">{folder}</span>
      </span>
      <span class="name">{name}</span>
    </span>
  );
}

export function FileName({ file }: { file: ShownFile }): JSX.Element {
  return (
    <span class={file.system ? "file system" : "file"}>
      <PathText path={file.path} />
      {marksOf([file]).map((mark) => (
        <span
          key={mark}
          class={`mark ${mark}`}
          role="img"
          aria-label={MARK_NAMES[mark]}
          title={MARK_NAMES[mark]}
        >
          <Icon name={mark} />
        </span>
      ))}
    </span>
  );
}

/** By default it puts the file in focus. */
export function FileLink({
  file,
  to = focusing(file.path),
}: {
  file: ShownFile;
  to?: Partial<Route>;
}): JSX.Element {
  const marks = marksOf([file]).map((mark) => MARK_NAMES[mark]);
  return (
    <a class="file-link" href={linkTo(to)} aria-label={[file.path, ...marks].join(", ")}>
      <FileName file={file} />
    </a>
  );
}
