import type { JSX } from "preact";
import { useQuery } from "../../api/use-query.ts";
import { MissingReport } from "../../details/reports.tsx";
import { endsOf } from "../../export/all-paths.ts";
import { counted } from "../../format.ts";
import { MissingDocument, type MissingQuery } from "../../generated/operations.ts";
import { FileLink } from "../../parts/file-link.tsx";
import { Steps } from "../../parts/include-parts.tsx";
import { ShowMore, useLimit } from "../../parts/show-more.tsx";
import { Answer, Empty } from "../../parts/states.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import type { Route } from "../../route.ts";
import { ProblemTabs } from "./problem-tabs.tsx";

export function MissingView({ route }: { route: Route }): JSX.Element {
  const limit = useLimit(30, 30);
  const query = useQuery(MissingDocument, { first: limit.first });
  const requests = query.data?.missingHeaders.nodes.flatMap((missing) => missing.requests.nodes) ?? [];
  return (
    <Workspace
      route={route}
      question={query}
      subset={() => ({ paths: endsOf(requests.flatMap(({ chain }) => chain)) })}
      tools={<ProblemTabs route={route} />}
    >
      <Answer to={query}>
        {({ missingHeaders: { totalCount, nodes } }) =>
          totalCount === 0 ? (
            <Empty icon="check" title="No header is missing">
              <p>The compiler found every file that was asked for.</p>
            </Empty>
          ) : (
            <div class="page">
              <div class="cards">
                {nodes.map((missing) => (
                  <Missing key={missing.file.path} missing={missing} />
                ))}
              </div>
              <ShowMore limit={limit} total={totalCount} />
            </div>
          )
        }
      </Answer>
    </Workspace>
  );
}

function Missing({ missing }: { missing: MissingQuery["missingHeaders"]["nodes"][number] }): JSX.Element {
  const { file, requests } = missing;
  const [request] = requests.nodes;
  return (
    <article class="card section">
      <div class="heading">
        <h2>
          <FileLink file={file} />
        </h2>
        <span class="aside">
          {counted(requests.totalCount, "directive")} · {counted(file.units.totalCount, "unit")}
        </span>
      </div>
      <MissingReport missing={missing} />
      {request && <Steps steps={request.chain} />}
      {request?.conditions.map(({ path, line, directives }) => (
        <p key={`${path}:${line}`} class="muted">
          Under <code>{directives.join(" … ")}</code> at {path}:{line}
        </p>
      ))}
    </article>
  );
}
