import type { JSX } from "preact";
import { useEffect, useErrorBoundary } from "preact/hooks";
import { messageOf } from "../schema/diagnostic.ts";
import { useConnection } from "./api/use-connection.ts";
import { AnswersContext, RetryContext } from "./api/use-query.ts";
import { CutsProvider } from "./cuts/cuts.tsx";
import { Failed } from "./parts/states.tsx";
import { useKeptFocus } from "./place/keyboard-focus.ts";
import { type Route, useRoute, type View } from "./route.ts";
import { WithinUnit } from "./scope/within-unit.tsx";
import { ConnectionNotice } from "./shell/connection-notice.tsx";
import { SignIn } from "./shell/sign-in.tsx";
import { TopBar } from "./shell/top-bar.tsx";
import { FocusView } from "./views/focus/focus-view.tsx";
import { FoldersView } from "./views/folders/folders-view.tsx";
import { Overview } from "./views/overview/overview.tsx";
import { ChecksView } from "./views/problems/checks-view.tsx";
import { CyclesView } from "./views/problems/cycles-view.tsx";
import { IngestView } from "./views/problems/ingest-view.tsx";
import { MissingView } from "./views/problems/missing-view.tsx";
import { HeadersView } from "./views/tables/headers-view.tsx";
import { IncludesView } from "./views/tables/includes-view.tsx";
import { TreeView } from "./views/tree/tree-view.tsx";
import { WhatIfView } from "./views/what-if/what-if-view.tsx";
import { WhyView } from "./views/why/why-view.tsx";

const PAGES: Record<
  View,
  { title: (route: Route) => string; Page: (props: { route: Route }) => JSX.Element }
> = {
  overview: { title: () => "Overview", Page: Overview },
  graph: { title: ({ file }) => (file ? `Graph of ${file}` : "Graph"), Page: FocusView },
  tree: { title: ({ file }) => (file ? `Tree of ${file}` : "Tree"), Page: TreeView },
  folders: { title: () => "Folders", Page: FoldersView },
  why: { title: ({ from, to }) => (from && to ? `Why ${from} includes ${to}` : "Why"), Page: WhyView },
  "what-if": { title: () => "What if", Page: WhatIfView },
  headers: { title: () => "Headers", Page: HeadersView },
  includes: { title: () => "Includes", Page: IncludesView },
  cycles: { title: () => "Cycles", Page: CyclesView },
  missing: { title: () => "Missing headers", Page: MissingView },
  checks: { title: () => "Headers that are not self-contained", Page: ChecksView },
  ingest: { title: () => "Ingest", Page: IngestView },
};

/** The server sends this page in place of GraphiQL to a browser that has not signed in. */
const IS_GRAPHIQL_URL = location.pathname.endsWith("/graphql");

export function App(): JSX.Element {
  const route = useRoute();
  const [connection, restart] = useConnection();
  const isUnauthorized = connection.trouble?.code === "unauthorized";
  const isAuthorized =
    !isUnauthorized && (connection.graph !== undefined || connection.trouble?.code === "no-graph");
  useEffect(() => {
    if (IS_GRAPHIQL_URL && isAuthorized) location.replace(location.pathname + location.search);
  }, [isAuthorized]);
  if (isUnauthorized || IS_GRAPHIQL_URL) return <SignIn onSignedIn={restart} />;
  return (
    <AnswersContext.Provider value={connection.answers}>
      <RetryContext.Provider value={restart}>
        <TopBar route={route} />
        <ConnectionNotice connection={connection} />
        <CutsProvider route={route}>
          <Main route={route} />
        </CutsProvider>
      </RetryContext.Provider>
    </AnswersContext.Provider>
  );
}

function Main({ route }: { route: Route }): JSX.Element {
  const { title, Page } = PAGES[route.view];
  const [error, forgetError] = useErrorBoundary(reportError);
  useEffect(() => {
    document.title = `${title(route)} · includemap`;
    forgetError();
  }, [route]);
  useKeptFocus();
  return (
    <main tabIndex={-1}>
      <h1 class="unseen">{title(route)}</h1>
      {error === undefined ? (
        <WithinUnit route={route}>
          <Page route={route} />
        </WithinUnit>
      ) : (
        <Failed
          failure={{ code: "bad-view", message: "this view could not be drawn", remedy: messageOf(error) }}
        />
      )}
    </main>
  );
}
