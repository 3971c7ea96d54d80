import type { Operation } from "../generated/operations.ts";

export interface Failure {
  readonly code?: string;
  readonly message: string;
  readonly remedy?: string;
  readonly candidates?: readonly string[];
}

export interface Reply<Result> {
  readonly data?: Result;
  readonly failure?: Failure;
}

interface Body<Result> {
  readonly data?: Result;
  readonly errors?: readonly { readonly message: string; readonly extensions?: Omit<Failure, "message"> }[];
}

export const UNREACHABLE: Failure = {
  code: "unreachable",
  message: "the server does not answer",
  remedy: "start it again with `includemap serve`; this page will notice",
};

/** The address is relative, so that the page works under any path of a proxy. */
export function post(address: string, body: unknown, signal?: AbortSignal): Promise<Response> {
  return fetch(address, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
    signal,
  });
}

/** Never throws: whatever goes wrong comes back as a failure. */
export async function ask<Result, Variables>(
  query: Operation<Result, Variables>,
  variables: Variables,
  signal?: AbortSignal,
): Promise<Reply<Result>> {
  try {
    const response = await post("graphql", { query, variables }, signal);
    const { data, errors: [error] = [] }: Body<Result> = await response.json();
    return error === undefined ? { data } : { failure: { message: error.message, ...error.extensions } };
  } catch {
    return { failure: UNREACHABLE };
  }
}
