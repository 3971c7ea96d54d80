import { getOrCreate } from "../../base/collections.ts";
import type { Runner } from "../../toolchain/process/invocation.ts";
import type { Folder, Headers } from "./headers.ts";
import type { Language, Lexing } from "./language.ts";
import { BUILT_IN } from "./macros.ts";
import { type Probe, type ProbeResult, probeCompiler } from "./probe.ts";
import { Unsupported } from "./unsupported.ts";

/** What the scanner knows about one compiler with one set of language and target flags. */
export interface CompilerProfile {
  readonly id: number;
  readonly language: Language;
  /** Pairs of a name and a definition. */
  readonly predefined: Int32Array;
  readonly leadingFolders: readonly Folder[];
  readonly systemFolders: readonly Folder[];
  readonly preincluded: readonly string[];
  readonly answers: Map<string, string | null>;
}

/** Keeps probe results between runs. */
export interface ProbeCache {
  recall(probe: Probe): ProbeResult | undefined;
  keep(probe: Probe, facts: ProbeResult): void;
}

/**
 * Probes each profile once, and again only for new queries such as `__has_builtin(x)`. A probe asks every query seen so
 * far, since all profiles read the same headers: after the first few units, one probe per profile is enough.
 */
export class CompilerProfiles {
  readonly #headers: Headers;
  readonly #run: Runner;
  readonly #cache: ProbeCache | undefined;
  readonly #profiles = new Map<string, Promise<CompilerProfile>>();
  readonly #asking = new Map<CompilerProfile, Promise<void>>();
  readonly #queries = new Set<string>();
  readonly #lexings = new Map<string, Lexing>();
  #count = 0;

  constructor(headers: Headers, run: Runner, cache?: ProbeCache) {
    this.#headers = headers;
    this.#run = run;
    this.#cache = cache;
  }

  get(probe: Probe, deadline: number): Promise<CompilerProfile> {
    return getOrCreate(this.#profiles, JSON.stringify(probe), async () =>
      this.#adopt(this.#cache?.recall(probe) ?? (await this.#probe(probe, [], deadline))),
    );
  }

  /** Ensures that the profile has an answer to each query. */
  async ask(
    profile: CompilerProfile,
    probe: Probe,
    queries: ReadonlySet<string>,
    deadline: number,
  ): Promise<void> {
    for (const query of queries) this.#queries.add(query);
    while ([...queries].some((query) => !profile.answers.has(query))) {
      await getOrCreate(this.#asking, profile, async () => {
        const facts = this.#probe(probe, [...profile.answers.keys()], deadline);
        const { answers } = await facts.finally(() => this.#asking.delete(profile));
        for (const [query, answer] of Object.entries(answers)) profile.answers.set(query, answer);
      });
    }
  }

  async #probe(probe: Probe, earlier: readonly string[], deadline: number): Promise<ProbeResult> {
    const facts = await probeCompiler(
      probe,
      [...new Set([...earlier, ...this.#queries])],
      this.#run,
      deadline,
    );
    if (typeof facts === "string") throw new Unsupported(facts);
    this.#cache?.keep(probe, facts);
    return facts;
  }

  #adopt({
    language,
    predefined,
    builtIn,
    leadingFolders,
    systemFolders,
    absentFolders,
    preincluded,
    answers,
  }: ProbeResult): CompilerProfile {
    const { definitions } = this.#headers;
    return {
      id: this.#count++,
      // Intern the lexing rules, so that profiles share their compiled programs.
      language: {
        ...language,
        lexing: getOrCreate(this.#lexings, JSON.stringify(language.lexing), () => language.lexing),
      },
      predefined: Int32Array.from([
        ...builtIn.flatMap((name) => [definitions.names.idOf(name), BUILT_IN]),
        ...predefined.flatMap(([name, text]) => [definitions.names.idOf(name), definitions.share(text)]),
      ]),
      leadingFolders: leadingFolders.map((path) => this.#headers.folder(path)),
      systemFolders: [...systemFolders, ...absentFolders].map((path) => this.#headers.folder(path)),
      preincluded,
      answers: new Map(Object.entries(answers)),
    };
  }
}
