// A large build executes millions of includes. Nearly all resolve as they did in the previous unit and are then skipped
// by an include guard. So each directive has a "site", a record of integers that decides this case without a search or
// an object access.

import { byId, Integers } from "../../base/collections.ts";
import type { TracedInclude } from "../../toolchain/dialects/trace.ts";
import type { IncludeDirective } from "./program.ts";
import type { Found, SearchList } from "./search-list.ts";

/** The cached lookup is valid if the includer's folder and `next`, and the folders searched, are the same. */
const FOLDER = 0;
const NEXT = 1;
const SEARCHED = 2;
const PREFIX = 3;
/** The id of the file that it found. */
const TARGET = 4;
/** The name id of that file's include guard, or -1. */
const GUARD = 5;
/** The edge to it as a project header, then as a system header; -1 until needed. */
const EDGE = 6;
const WIDTH = 8;

interface Detail {
  readonly directive: IncludeDirective;
  /** The ids of all edges from this directive. */
  readonly edges: number[];
  spelling: string;
  found: Found | undefined;
}

export class Sites {
  /** Every distinct edge of the run, by id. */
  readonly edges: TracedInclude[] = [];
  readonly #records = new Integers();
  readonly #details: Detail[] = [];

  /** Returns the new site. */
  add(directive: IncludeDirective): number {
    this.#details.push({ directive, edges: [], spelling: "", found: undefined });
    return this.#records.pushAll([-1, -1, 0, -1, -1, -1, -1, -1]);
  }

  directiveAt(site: number): IncludeDirective {
    return this.#detail(site).directive;
  }

  /** The edge of an include that its guard is known to skip, or -1. For `entries`, see `Headers.entries`. */
  skippedEdge(
    site: number,
    includer: Found,
    list: SearchList,
    macros: Int32Array,
    entries: Int32Array,
    serial: number,
  ): number {
    const records = this.#records.values;
    const guard = records[site + GUARD] ?? -1;
    if (guard < 0 || macros[guard] === 0 || !this.#holds(site, includer, list)) return -1;
    const entry = entries[records[site + TARGET] ?? 0] ?? 0;
    return entry >> 1 === serial ? (records[site + EDGE + (entry & 1)] ?? -1) : -1;
  }

  find(site: number, spelling: string, includer: Found, list: SearchList): Found | undefined {
    const detail = this.#detail(site);
    if (this.#holds(site, includer, list) && detail.spelling === spelling) return detail.found;
    const found = list.find(spelling, includer, detail.directive.kind === "include_next");
    const searched = found?.searched ?? list.prefixes.length - 1;
    const record = [
      includer.folder.id,
      includer.next,
      searched,
      list.prefixes[searched] ?? -1,
      found?.file.id ?? -1,
    ];
    this.#records.values.set([...record, -1, -1, -1], site);
    Object.assign(detail, { spelling, found });
    return found;
  }

  /** Records the include guard of the site's last target. */
  noteGuard(site: number, guard: number): void {
    this.#records.values[site + GUARD] = guard;
  }

  /** The id of the edge to the site's last target. */
  edge(site: number, from: Found, system: boolean): number {
    const place = site + EDGE + Number(system);
    const known = this.#records.values[place] ?? -1;
    if (known >= 0) return known;
    const {
      directive: { line, kind },
      edges,
      spelling,
      found,
    } = this.#detail(site);
    const missing = found === undefined;
    const to = found?.file.source.path ?? spelling.slice(1, -1);
    const isSame = (edge: TracedInclude): boolean =>
      edge.to === to && edge.missing === missing && edge.system === system && edge.spelling === spelling;
    let id = edges.find((other) => isSame(byId(this.edges, other)));
    if (id === undefined) {
      id = this.edges.push({ from: from.file.source.path, to, missing, system, line, spelling, kind }) - 1;
      edges.push(id);
    }
    this.#records.values[place] = id;
    return id;
  }

  #holds(site: number, includer: Found, list: SearchList): boolean {
    const records = this.#records.values;
    return (
      records[site + FOLDER] === includer.folder.id &&
      records[site + NEXT] === includer.next &&
      records[site + PREFIX] === list.prefixes[records[site + SEARCHED] ?? 0]
    );
  }

  #detail(site: number): Detail {
    return byId(this.#details, site / WIDTH);
  }
}
