import { getOrCreate } from "../../base/collections.ts";
import type { Runner } from "../../toolchain/process/invocation.ts";
import type { Folder, Headers } from "./headers.ts";
import type { Language, Lexing } from "./language.ts";
import { BUILT_IN } from "./macros.ts";
import { type FamilyFacts, type Probe, probeFamily } from "./probe.ts";
import { Unsupported } from "./unsupported.ts";

/** What the compiler has said of one family of flags, in the scanner's terms. */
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

/** Where facts are kept from one run to the next. */
export interface ProbeMemory {
  recall(probe: Probe): FamilyFacts | undefined;
  keep(probe: Probe, facts: FamilyFacts): void;
}

/**
 * Probes each family once, and again only for new questions. Every probe asks all questions that any unit has met,
 * since the same headers ask them in every family: after the first few units, one probe a family is enough.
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

  /** Afterwards the family has an answer for each of the questions. */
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
      // One object for equal ways of lexing, so that families share their programs.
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
