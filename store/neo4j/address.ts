import { UserError } from "../../schema/diagnostic.ts";

export const NEO4J_SCHEME = /^(bolt|neo4j)(\+s|\+ssc)?$/i;
export const DEFAULT_PROJECT = "default";

/** The default of `npm run neo4j`. Only ever sent to loopback. */
const LOCAL_PASSWORD = "includemap";

export interface Credentials {
  readonly username?: string;
  readonly password?: string;
  /** Without one, the user's home database. */
  readonly database?: string;
}

/** One project in one database. */
export interface Address extends Credentials {
  /** The scheme, the host and the port. */
  readonly server: string;
  readonly project: string;
  /** For messages. Also a valid `--store`. */
  readonly location: string;
}

/** No message quotes the URL as it was given, since it may hold a password. */
export function parseAddress(text: string, options: Credentials & { readonly project?: string }): Address {
  if (/^[^?]*@/.test(text)) {
    throw badAddress("holds a user or a password", "put them in NEO4J_USERNAME and NEO4J_PASSWORD");
  }
  const url = URL.parse(text);
  const unknownKeys = [...(url?.searchParams.keys() ?? [])].filter((key) => key !== "project");
  if (!url?.hostname || url.pathname.length > 1 || url.hash !== "" || unknownKeys.length > 0) {
    throw badAddress("cannot be read", "write it as bolt://HOST:PORT or bolt://HOST:PORT?project=NAME");
  }
  const project = url.searchParams.get("project") ?? options.project ?? DEFAULT_PROJECT;
  if (project === "" || project.length > 200) {
    throw badAddress("has a project name that is empty or too long", "give a name of 1 to 200 characters");
  }
  const server = `${url.protocol}//${url.host}`;
  const isLocal = /^(localhost|127(\.\d+){3}|\[::1\])$/i.test(url.hostname);
  return {
    server,
    project,
    location: project === DEFAULT_PROJECT ? server : `${server}?project=${encodeURIComponent(project)}`,
    username: options.username || process.env.NEO4J_USERNAME,
    password: options.password || process.env.NEO4J_PASSWORD || (isLocal ? LOCAL_PASSWORD : undefined),
    database: options.database || process.env.NEO4J_DATABASE || undefined,
  };
}

function badAddress(fault: string, remedy: string): UserError {
  return new UserError({ code: "bad-store", message: `the Neo4j address ${fault}`, remedy });
}
