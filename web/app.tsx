import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Search } from "./parts/search.tsx";
import { linkTo, useRoute } from "./route.ts";
import { FileView } from "./views/file-view.tsx";
import { Overview } from "./views/overview.tsx";

export function App(): JSX.Element {
  const route = useRoute();
  useEffect(() => {
    document.title = route.file === null ? "includemap" : `${route.file} · includemap`;
  }, [route.file]);
  return (
    <>
      <header class="bar">
        <a class="brand" href={linkTo({ file: null })}>
          includemap
        </a>
        <Search />
        <a href="graphql">GraphQL</a>
      </header>
      {route.file === null ? <Overview /> : <FileView {...route} file={route.file} />}
    </>
  );
}
