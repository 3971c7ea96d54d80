import { basename, isAbsolute } from "node:path";
import type { Integers } from "../../base/collections.ts";
import { byId, getOrCreate } from "../../base/collections.ts";
import { fromByteString } from "../../base/host/raw-text.ts";
import type { ForcedInclude } from "../../toolchain/dialects/gnu/clean-flags.ts";
import type { TracedInclude } from "../../toolchain/dialects/trace.ts";
import {
  DEEPEST_INCLUDE,
  LimitExceeded,
  MAX_INCLUDES,
  TOO_MANY_INCLUDES,
} from "../../toolchain/process/limits.ts";
import type { CompilerProfile } from "./compiler-profile.ts";
import type { EvaluationContext } from "./evaluation.ts";
import type { ScanFlags } from "./flags.ts";
import type { Folder, Headers, ScannedFile } from "./headers.ts";
import type { Language } from "./language.ts";
import { type DefinitionId, type MacroTable, UNDEFINED } from "./macros.ts";
import * as Op from "./program.ts";
import type { Found, SearchList } from "./search-list.ts";
import type { Sites } from "./sites.ts";
import { Unsupported } from "./unsupported.ts";

interface ScanSetting {
  /** Differs for every scan of a run. */
  readonly serial: number;
  readonly profile: CompilerProfile;
  readonly headers: Headers;
  readonly sites: Sites;
  readonly macros: MacroTable;
  /** Emptied, and filled with the ids of the edges that directives give. */
  readonly edgeIds: Integers;
  readonly search: SearchList;
  readonly directory: Folder;
  readonly source: string;
  readonly flags: ScanFlags["macros"];
  readonly forced: readonly ForcedInclude[];
}

/** A scan cannot be interrupted, so after a few seconds of work the unit goes to the compiler, which can be. */
const MAX_WORK = 100_000_000;
/** Work is measured in elements of `Program.code`. */
const WORK_PER_TOKEN = 10;

/** Runs one unit's directives. */
export class UnitScan implements EvaluationContext {
  readonly language: Language;
  readonly macros: MacroTable;
  readonly profileId: number;
  readonly forced: TracedInclude[] = [];
  readonly missing: TracedInclude[] = [];
  /** The names that `__has_include` looked for. */
  readonly tested = new Set<string>();
  /** Queries that the compiler has yet to answer. If there are any, the scan's result is invalid. */
  readonly unanswered = new Set<string>();
  readonly #setting: ScanSetting;
  readonly #main: Found;
  readonly #pushed = new Map<number, DefinitionId[]>();
  #current: Found;
  #depth = 0;
  #work = 0;
  #mainIsOnce = false;
  /** The files entered so far, until an `#import` makes their identities matter. */
  #unidentified: ScannedFile[] | undefined = [];

  constructor(setting: ScanSetting) {
    this.#setting = setting;
    this.profileId = setting.profile.id;
    this.language = setting.profile.language;
    this.macros = setting.macros;
    const opened = setting.directory.open(setting.source);
    if (opened === null) throw new Unsupported("a source that is gone");
    this.#main = { file: opened.file, folder: opened.folder, next: -1, inSystemFolder: false, searched: 0 };
    this.#current = this.#main;
  }

  run(): void {
    const { profile, flags, forced, search, edgeIds } = this.#setting;
    const { macros } = this;
    macros.grow();
    macros.slots.fill(UNDEFINED, 0, macros.definitions.names.count);
    for (let index = 0; index < profile.predefined.length; index += 2) {
      macros.slots[profile.predefined[index] ?? 0] = profile.predefined[index + 1] ?? UNDEFINED;
    }
    for (const [name, text] of flags) {
      macros.set(
        macros.definitions.names.idOf(name),
        text === undefined ? UNDEFINED : macros.definitions.share(text),
      );
    }
    edgeIds.length = 0;
    this.#noteEntry(this.#main.file, false);

    const workingFolder = { folder: this.#setting.directory, next: -1 };
    const force = (flag: ForcedInclude["flag"]): void => {
      for (const { name } of forced.filter((include) => include.flag === flag)) {
        this.#force(name, search.find(`"${name}"`, workingFolder, false));
      }
    };
    force("-imacros");
    for (const path of profile.preincluded) this.#preinclude(path);
    force("-include");
    this.#execute(this.#main, this.#main.file.programFor(this.language.lexing), false);
    // Check the limits for the includes skipped since the last file was entered.
    this.#addWork(0);
    if (this.missing.some(({ to }) => this.tested.has(to))) {
      throw new Unsupported("a missing header that __has_include also asks for");
    }
  }

  answer(query: string): string | undefined {
    const answer = this.#setting.profile.answers.get(query);
    if (answer === null) throw new Unsupported(`${query}, which the compiler refuses`);
    if (answer === undefined) this.unanswered.add(query);
    return answer;
  }

  spend(tokens: number): void {
    this.#addWork(tokens * WORK_PER_TOKEN);
  }

  #addWork(amount: number): void {
    this.#work += amount;
    if (this.#setting.edgeIds.length > MAX_INCLUDES) throw new LimitExceeded(TOO_MANY_INCLUDES);
    if (this.#work > MAX_WORK) throw new Unsupported("tens of millions of directives or tokens");
  }

  hasInclude(written: string, isIncludeNext: boolean): boolean {
    const spelling = fromByteString(written);
    this.tested.add(spelling.slice(1, -1));
    return this.#setting.search.find(spelling, this.#current, isIncludeNext) !== undefined;
  }

  #preinclude(path: string): void {
    const found = this.#setting.search.find(`<${basename(path)}>`, this.#main, false);
    if (
      found?.file !== this.#setting.directory.open(path)?.file ||
      found === undefined ||
      this.#hasEntered(found.file)
    ) {
      throw new Unsupported(`a ${basename(path)} that is not the compiler's own`);
    }
    this.tested.add(basename(path));
    this.#force(path, found);
  }

  #force(name: string, found: Found | undefined): void {
    if (found === undefined) this.#requirePlainMissingName(`"${name}"`);
    const system = found !== undefined && this.#systemFlag(found, false);
    const to = found?.file.source.path ?? name;
    const from = this.#main.file.source.path;
    const edge = {
      from,
      to,
      missing: found === undefined,
      system,
      line: null,
      spelling: name,
      kind: "forced",
    } as const;
    this.forced.push(edge);
    if (found === undefined) this.missing.push(edge);
    else this.#enter(found, found.file.programFor(this.language.lexing), false, false);
  }

  /** The inner loop. `slots` is reloaded after anything that can lex a file, since that can reallocate it. */
  #execute(found: Found, { code, effects }: Op.Program, enteredAsSystem: boolean): void {
    const { headers, sites, search, serial, edgeIds } = this.#setting;
    const { expressions, entries } = headers;
    this.macros.grow();
    let { slots } = this.macros;
    let system = enteredAsSystem;
    for (let counter = 0; counter < code.length; ) {
      const operation = code[counter];
      const first = code[counter + 1] ?? 0;
      const second = code[counter + 2] ?? 0;
      counter += 3;
      if (operation === Op.SET) {
        for (; counter < second; counter += 2) slots[code[counter] ?? 0] = code[counter + 1] ?? UNDEFINED;
      } else if (operation === Op.IF_DEFINED || operation === Op.IF_UNDEFINED) {
        if ((slots[first] === UNDEFINED) === (operation === Op.IF_DEFINED)) counter = second;
      } else if (operation === Op.JUMP) {
        counter = second;
      } else if (operation === Op.IF) {
        this.#current = found;
        const memo = expressions.refresh(first, this);
        code[counter - 2] = memo;
        if (!expressions.isTrue(memo)) counter = second;
      } else if (operation === Op.INCLUDE) {
        const edge = sites.skippedEdge(first, found, search, slots, entries.values, serial);
        if (edge >= 0) edgeIds.push(edge);
        else code[counter - 1] = this.#include(first, second, found, system);
        ({ slots } = this.macros);
      } else {
        system = this.#apply(byId(effects, first), found) || system;
        ({ slots } = this.macros);
      }
    }
  }

  /** Returns the updated memo of a computed name. */
  #include(site: number, earlierMemo: number, includer: Found, inSystem: boolean): number {
    const {
      headers: { expressions },
      sites,
      search,
      edgeIds,
    } = this.#setting;
    const { kind, spelling: written } = sites.directiveAt(site);
    const memo = earlierMemo < 0 ? earlierMemo : expressions.refresh(earlierMemo, this);
    const spelling = memo < 0 ? written : fromByteString(expressions.headerName(memo));
    const found = sites.find(site, spelling, includer, search);
    const edge = sites.edge(site, includer, found !== undefined && this.#systemFlag(found, inSystem));
    edgeIds.push(edge);
    if (found === undefined) {
      this.#requirePlainMissingName(spelling, includer);
      this.missing.push(byId(sites.edges, edge));
      return memo;
    }
    const program = found.file.programFor(this.language.lexing);
    if (memo < 0 && kind !== "import") sites.noteGuard(site, program.guard);
    this.#enter(found, program, inSystem, kind === "import");
    return memo;
  }

  #hasEntered(file: ScannedFile): boolean {
    return (this.#setting.headers.entries.values[file.id] ?? -1) >> 1 === this.#setting.serial;
  }

  #noteEntry(file: ScannedFile, system: boolean): void {
    const { headers, serial } = this.#setting;
    if (this.#hasEntered(file)) return;
    headers.entries.values[file.id] = serial * 2 + Number(system);
    if (this.#unidentified !== undefined) this.#unidentified.push(file);
    else file.identityFor(this.language.compiler).enteredIn = serial;
  }

  /** Whether the file is a system header. Its first inclusion in the unit decides. */
  #systemFlag({ file, inSystemFolder }: Found, inSystem: boolean): boolean {
    if (!this.#hasEntered(file)) return inSystem || inSystemFolder;
    return ((this.#setting.headers.entries.values[file.id] ?? 0) & 1) === 1;
  }

  #enter(found: Found, program: Op.Program, inSystem: boolean, imports: boolean): void {
    const mayBeOnce = imports || program.hasPragmaOnce || this.#unidentified === undefined;
    if (mayBeOnce && this.#isOnceOnly(found.file, imports)) return;
    if (this.#depth === DEEPEST_INCLUDE) throw new Unsupported("includes nested nearly 200 deep");
    this.#addWork(program.code.length);
    const system = inSystem || found.inSystemFolder;
    this.#noteEntry(found.file, system);
    this.#depth++;
    this.#execute(found, program, system);
    this.#depth--;
  }

  /** Whether `#pragma once` or `#import` keeps the file from being read again. */
  #isOnceOnly(file: ScannedFile, imports: boolean): boolean {
    const { serial } = this.#setting;
    const { compiler } = this.language;
    if (file === this.#main.file && (this.#mainIsOnce || imports))
      throw new Unsupported("a source that is included once");
    const identity = file.identityFor(compiler);
    if (imports) {
      for (const earlier of this.#unidentified ?? []) earlier.identityFor(compiler).enteredIn = serial;
      this.#unidentified = undefined;
      identity.onceIn = serial;
    }
    if (identity.onceIn !== serial || (imports && identity.enteredIn !== serial)) return false;
    if (!this.#hasEntered(file)) throw new Unsupported("two files that #pragma once treats as one");
    return true;
  }

  /** No stub can replace an absolute name for gcc, and clang tries to correct a misspelled one. */
  #requirePlainMissingName(spelling: string, includer: Found = this.#main): void {
    const name = spelling.slice(1, -1);
    const asQuoted = spelling.startsWith("<") && this.#setting.search.find(`"${name}"`, includer, false);
    if (isAbsolute(name) || asQuoted || !/^\w([^\\]*\w)?$/.test(name) || name.includes("..")) {
      throw new Unsupported("a missing header with an unusual name");
    }
  }

  /** Returns whether the rest of the file is a system header. */
  #apply(effect: Op.Effect, { file }: Found): boolean {
    const { compiler, major } = this.language;
    if (effect.type === "refuse") throw new Unsupported(effect.reason);
    if (effect.type === "system header")
      return this.#depth > 0 && (compiler === "clang" || !effect.clangOnly);
    if (effect.type === "target" && compiler === "gcc" && major >= 14) {
      throw new Unsupported("#pragma GCC target, which changes macros");
    }
    if (effect.type === "once" && this.#depth === 0) this.#mainIsOnce = true;
    else if (effect.type === "once") file.identityFor(compiler).onceIn = this.#setting.serial;
    if (effect.type === "push" || effect.type === "pop") {
      const stack = getOrCreate(this.#pushed, effect.name, (): DefinitionId[] => []);
      if (effect.type === "push") stack.push(this.macros.get(effect.name));
      else this.macros.set(effect.name, stack.pop() ?? this.macros.get(effect.name));
    }
    return false;
  }
}
