import type { JSX } from "preact";
import { folderOf } from "../format.ts";
import type { ListedFragment } from "../generated/operations.ts";
import { linkTo } from "../route.ts";

export function FileName({ file }: { file: ListedFragment }): JSX.Element {
  return (
    <span class="path">
      <span class="muted">{folderOf(file.path)}</span>
      {file.name}
      {file.missing && <span class="tag alert">missing</span>}
      {file.system && <span class="tag">system</span>}
    </span>
  );
}

export function FileLink({ file }: { file: ListedFragment }): JSX.Element {
  return (
    <a href={linkTo({ file: file.path })}>
      <FileName file={file} />
    </a>
  );
}
