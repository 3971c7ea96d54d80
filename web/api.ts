import { useEffect, useState } from "preact/hooks";
import type { Operation } from "./generated/operations.ts";

export interface Failure {
  readonly message: string;
  readonly remedy?: string;
  readonly candidates?: readonly string[];
}

export interface QueryState<Result> {
  /** While a new answer is loading, the last one. */
  readonly data?: Result;
  readonly failure?: Failure;
  readonly loading: boolean;
}

interface Response<Result> {
  readonly data?: Result;
  readonly errors?: readonly { readonly message: string; readonly extensions?: Omit<Failure, "message"> }[];
}

const UNREACHABLE: Failure = {
  message: "the server does not answer",
  remedy: "start it again with includemap serve, then reload this page",
};

export function useQuery<Result, Variables>(
  query: Operation<Result, Variables>,
  variables: Variables,
): QueryState<Result> {
  const body = JSON.stringify({ query, variables });
  const [answer, setAnswer] = useState<{ body?: string; data?: Result; failure?: Failure }>({});
  useEffect(() => {
    let current = true;
    post<Result>(body).then((result) => current && setAnswer({ body, ...result }));
    return () => {
      current = false;
    };
  }, [body]);
  return { data: answer.data, failure: answer.failure, loading: answer.body !== body };
}

async function post<Result>(body: string): Promise<{ data?: Result; failure?: Failure }> {
  try {
    const response = await fetch("graphql", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
    });
    const { data, errors: [error] = [] }: Response<Result> = await response.json();
    return error === undefined ? { data } : { failure: { message: error.message, ...error.extensions } };
  } catch {
    return { failure: UNREACHABLE };
  }
}
