import { letterRows, renderReport, rosterRows } from '@rsm/report';
import { allSheets } from '@rsm/report/internal';
import { type Absence, NoMatching, type Outcome, type Round, type RunOptions, writeRound } from '@rsm/round';
import {
  FileInputs,
  matchingRows,
  Run,
  type SideName,
  type Source,
  tiesOf,
  today,
  workbook,
  writeRows,
  writeTemplate,
} from '@rsm/round/internal';
import { withChange } from '../changes.js';
import { type Draft, repeating, roundOf, withOptions } from '../draft.js';
import { openSaved } from './open-saved.js';

/** How many solved rounds are kept, so that undoing and comparing need no new search. */
const KEPT = 4;

export type Download = 'matching' | 'rosters' | 'letters' | 'changed' | 'workbook' | 'report' | 'round';

/** The app's work, off the page's thread. Every call names its draft, so the page holds all the state that matters. */
export class Session {
  private readonly runs = new Map<
    string,
    { inputs: FileInputs; run?: Promise<Run>; outcome?: Promise<Outcome> }
  >();
  private stopper = new AbortController();

  constructor(private readonly listeners: Pick<RunOptions, 'onProgress' | 'onBest'>) {}

  /** Ends the search in hand with what it has. */
  stop(): void {
    this.stopper.abort();
    this.stopper = new AbortController();
  }

  async inspect(draft: Draft) {
    const { data, ...found } = await this.entry(draft).inputs.inspect();
    return { ...found, isReadable: data !== undefined };
  }

  async solve(draft: Draft): Promise<{ outcome: Outcome } | { absence: Absence; why: string }> {
    try {
      return { outcome: await this.outcome(draft) };
    } catch (error) {
      if (error instanceof NoMatching) return { absence: error.absence, why: error.messages[0].text };
      throw error;
    }
  }

  /** The round's editions, with its outcome as the last. */
  async publish(draft: Draft): Promise<Round['editions']> {
    return (await (await this.run(draft)).publish()).editions;
  }

  /** For each right agent: how many put it first, how many would rather be there, and the first of those. */
  async demand(draft: Draft) {
    const run = await this.run(draft);
    const { left, right } = run.rules.lists.data;
    const [{ details }, firsts] = [
      await run.outcome({ brief: true, details: true, top: 0 }),
      new Map<string, number>(),
    ];
    const present = new Set(details!.people.map(({ name }) => name));
    left.names.forEach((name, l) => {
      if (!present.has(name)) return;
      for (const r of tiesOf(left.preferences, l)[0] ?? [])
        firsts.set(right.names[r], (firsts.get(right.names[r]) ?? 0) + 1);
    });
    return new Map(
      details!.waiting.map(({ name, names }) => [
        name,
        { firsts: firsts.get(name) ?? 0, waiting: names.length, next: names.at(0) },
      ]),
    );
  }

  /** Who would move if a right agent had this many seats, with as few moves as can be. */
  async withSeats(draft: Draft, name: string, seats: number) {
    const published = withOptions(draft, { editions: await this.publish(draft) });
    const run = await Run.open(
      this.inputs(withChange(published, { newCapacities: { [`right:${name}`]: seats } })),
    );
    return (await run.outcome({ brief: true, top: 0 })).sincePublication!;
  }

  template(): Promise<Uint8Array> {
    return writeTemplate();
  }

  open(sources: readonly Source[]): Promise<Draft | undefined> {
    return openSaved(sources);
  }

  /** Forgets a search that was stopped, so that the next one runs to its end. */
  forget(draft: Draft): void {
    this.runs.delete(keyOf(draft));
  }

  async explain(draft: Draft, name: string, side: SideName) {
    return (await this.run(draft)).explain(name, { side });
  }

  async check(draft: Draft, file: Source) {
    const inputs = this.inputs(
      { ...draft, options: { ...draft.options, near: undefined } },
      { 'the matching': file.bytes },
    );
    return (await Run.open(inputs)).check('the matching');
  }

  /** An agent's list as its files and the late changes give it. */
  async listOf(draft: Draft, party: 'left' | 'right' | 'supervisors', name: string): Promise<string[][]> {
    const { rules } = await this.run(draft);
    const { data } = rules.lists;
    const [own, listed] = [data[party]!, party === 'left' ? data.right : data.left];
    // A list names each place once, whatever sections it has.
    const seen = new Set<string>();
    const isNew = (choice: string) => !seen.has(choice) && seen.add(choice);
    const nameOf = (other: number) =>
      party === 'left' ? rules.placeOf(listed.names[other]) : listed.names[other];
    return tiesOf(own.preferences, own.names.indexOf(name))
      .map((tie) => tie.map(nameOf).filter(isNew))
      .filter(({ length }) => length > 0);
  }

  /** The pairs that a round's files pin or forbid, to which a late change adds. */
  async ruledPairs(draft: Draft) {
    const {
      rules: { pins, forbidden, given },
      solver,
    } = await this.run(draft);
    const once = (pairs: Iterable<[string, string]>) => [...pairs].filter(solver.isShownIn(given));
    return { pin: once(pins), forbid: once(forbidden.values()) };
  }

  async download(draft: Draft, what: Download): Promise<Uint8Array> {
    const run = await this.run(draft);
    if (what === 'round') return this.save(draft, run);
    if (what === 'report')
      return new TextEncoder().encode(await renderReport(await run.outcome(), { date: today() }));
    const pairs = matchingRows(await run.matching(), await this.outcome(draft));
    if (what === 'matching') return writeRows(pairs, 'csv', '');
    const outcome = await run.outcome({ brief: true, details: true });
    if (what === 'workbook') return workbook([{ name: 'Matching', rows: pairs }, ...allSheets(outcome)]);
    const rows =
      what === 'rosters' ? rosterRows(outcome) : letterRows(outcome, { changed: what === 'changed' });
    return writeRows(rows, 'csv', '');
  }

  private run(draft: Draft): Promise<Run> {
    const entry = this.entry(draft);
    return (entry.run ??= Run.open(entry.inputs));
  }

  private outcome(draft: Draft): Promise<Outcome> {
    const entry = this.entry(draft);
    return (entry.outcome ??= this.run(draft).then((run) => run.outcome({ brief: true, glance: true })));
  }

  private async save(draft: Draft, run: Run): Promise<Uint8Array> {
    const base64 = (bytes: Uint8Array) =>
      btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
    const round: Round = {
      ...(await run.toSave()),
      ...repeating(await this.outcome(draft)),
      embedded: Object.fromEntries(draft.files.map(({ name, bytes }) => [name, base64(bytes)])),
    };
    return writeRound(round, 'json');
  }

  private inputs(draft: Draft, more: Record<string, Uint8Array> = {}): FileInputs {
    const files = { ...Object.fromEntries(draft.files.map(({ name, bytes }) => [name, bytes])), ...more };
    return new FileInputs(roundOf(draft), files, {
      ...this.listeners,
      wasSaved: draft.opening !== undefined,
      stopSignal: () => this.stopper.signal,
    });
  }

  private entry(draft: Draft) {
    const key = keyOf(draft);
    const entry = this.runs.get(key) ?? { inputs: this.inputs(draft) };
    this.runs.delete(key);
    this.runs.set(key, entry);
    for (const old of [...this.runs.keys()].slice(0, -KEPT)) this.runs.delete(old);
    return entry;
  }
}

const keyOf = (draft: Draft) => JSON.stringify([roundOf(draft), draft.files.map(({ id }) => id)]);
