import type { ComponentChildren, JSX } from "preact";
import { useContext } from "preact/hooks";
import type { Failure } from "../api/client.ts";
import { type QueryState, RetryContext } from "../api/use-query.ts";
import { capitalised } from "../format.ts";
import { focusing, linkTo } from "../route.ts";
import { PathText } from "./file-link.tsx";
import { Icon, type IconName } from "./icon.tsx";

export function Empty(props: { icon: IconName; title: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="empty">
      <span class="emblem">
        <Icon name={props.icon} />
      </span>
      <h2>{props.title}</h2>
      {props.children}
    </div>
  );
}

/** A warning across the top of what it concerns. */
export function Notice({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <div class="notice">
      <Icon name="failing" />
      <div class="grow">{children}</div>
    </div>
  );
}

/** A server message, in which backquotes mark code. */
export function Sentence({ text }: { text: string }): JSX.Element {
  const whole = /^[a-z]+ /.test(text) ? capitalised(text) : text;
  return <p>{whole.split("`").map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))}</p>;
}

/** Retrying would not fix these. */
const MISTAKE = /^(unknown|ambiguous|bad|glob)-(?!store)/;

interface FailedProps {
  readonly failure: Failure;
  /** The URL for a suggested path. */
  readonly retryWith?: (path: string) => string;
  readonly children?: ComponentChildren;
}

export function Failed({
  failure,
  retryWith = (path) => linkTo(focusing(path)),
  children,
}: FailedProps): JSX.Element {
  const retry = useContext(RetryContext);
  return (
    <Empty icon="failing" title={capitalised(failure.message)}>
      {failure.remedy && <Sentence text={failure.remedy} />}
      {failure.candidates && (
        <ul class="suggestions" aria-label="Did you mean">
          {failure.candidates.map((path) => (
            <li key={path}>
              <a href={retryWith(path)} aria-label={path}>
                <PathText path={path} />
              </a>
            </li>
          ))}
        </ul>
      )}
      {failure.code?.includes("glob") && (
        <a class="button" href={linkTo({ globs: "" })}>
          Clear the globs
        </a>
      )}
      {!MISTAKE.test(failure.code ?? "") && (
        <button type="button" onClick={retry}>
          Retry
        </button>
      )}
      {children}
    </Empty>
  );
}

export function Loading(): JSX.Element {
  return (
    <div class="skeleton" role="status" aria-label="Loading" aria-busy="true">
      <span />
      <span />
      <span />
      <span />
    </div>
  );
}

interface AnswerProps<Result> extends Omit<FailedProps, "failure" | "children"> {
  readonly to: QueryState<Result>;
  readonly children: (data: Result) => ComponentChildren;
}

/** Renders a query's data. Old data stays, under a progress bar, while the next loads. */
export function Answer<Result>({ to, retryWith, children }: AnswerProps<Result>): JSX.Element {
  if (to.failure !== undefined && !to.loading) return <Failed failure={to.failure} retryWith={retryWith} />;
  if (to.data === undefined) return <Loading />;
  return (
    <>
      <div class="progress" aria-busy={to.loading} />
      {children(to.data)}
    </>
  );
}
