import { getOrCreate } from "../../base/collections.ts";
import type { Runner } from "../../toolchain/process/invocation.ts";
import type { Folder, Headers } from "./headers.ts";
import type { Language, Lexing } from "./language.ts";
import { BUILT_IN } from "./macros.ts";
import { type FamilyFacts, type Probe, probeFamily } from "./probe.ts";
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
export interface ProbeMemory {
  recall(probe: Probe): FamilyFacts | undefined;
  keep(probe: Probe, facts: FamilyFacts): void;
}

/**
 * Probes each profile once, and again only for new queries such as `__has_builtin(x)`. A probe asks every query seen so
 * far, since all profiles read the same headers: after the first few units, one probe per profile is enough.
 */
export class Families {
  readonly #headers: Headers;
  readonly #run: Runner;
  readonly #memory: ProbeMemory | undefined;
  readonly #families = new Map<string, Promise<CompilerProfile>>();
  readonly #asking = new Map<CompilerProfile, Promise<void>>();
  readonly #questions = new Set<string>();
  readonly #lexings = new Map<string, Lexing>();
  #count = 0;

  constructor(headers: Headers, run: Runner, memory?: ProbeMemory) {
    this.#headers = headers;
    this.#run = run;
    this.#memory = memory;
  }

  get(probe: Probe, deadline: number): Promise<CompilerProfile> {
    return getOrCreate(this.#families, JSON.stringify(probe), async () =>
      this.#adopt(this.#memory?.recall(probe) ?? (await this.#probe(probe, [], deadline))),
    );
  }

  /** Ensures that the profile has an answer to each query. */
  async ask(
    family: CompilerProfile,
    probe: Probe,
    questions: ReadonlySet<string>,
    deadline: number,
  ): Promise<void> {
    for (const question of questions) this.#questions.add(question);
    while ([...questions].some((question) => !family.answers.has(question))) {
      await getOrCreate(this.#asking, family, async () => {
        const facts = this.#probe(probe, [...family.answers.keys()], deadline);
        const { answers } = await facts.finally(() => this.#asking.delete(family));
        for (const [question, answer] of Object.entries(answers)) family.answers.set(question, answer);
      });
    }
  }

  async #probe(probe: Probe, earlier: readonly string[], deadline: number): Promise<FamilyFacts> {
    const facts = await probeFamily(
      probe,
      [...new Set([...earlier, ...this.#questions])],
      this.#run,
      deadline,
    );
    if (typeof facts === "string") throw new Unsupported(facts);
    this.#memory?.keep(probe, facts);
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
  }: FamilyFacts): CompilerProfile {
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
