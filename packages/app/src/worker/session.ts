import { letterRows, renderReport, rosterRows } from '@rsm/report';
import { allSheets } from '@rsm/report/internal';
import { type Absence, NoMatching, type Outcome, readRound, type Round, writeRound } from '@rsm/round';
import {
  compare,
  Inputs,
  isRound,
  matchingRows,
  partnersIn,
  RsmError,
  Run,
  type SideName,
  type Source,
  tiesOf,
  withPaths,
  workbook,
  writeRows,
} from '@rsm/round/internal';
import {
  type Draft,
  type DraftFile,
  FILE_ROLES,
  type FileRole,
  newId,
  repeating,
  roundOf,
  rowsOf,
} from '../draft.js';

/** How many solved rounds are kept, so that undoing and comparing need no new search. */
const KEPT = 4;

export type Download = 'matching' | 'rosters' | 'letters' | 'workbook' | 'report' | 'round';

/** The app's work, off the page's thread. Every call names its draft, so the page holds all the state that matters. */
export class Session {
  private readonly runs = new Map<
    string,
    { inputs: Inputs; run?: Promise<Run>; outcome?: Promise<Outcome> }
  >();
  private stopper = new AbortController();

  constructor(private readonly onStage: (stage: string) => void) {}

  /** Ends the search in hand with what it has. */
  stop(): void {
    this.stopper.abort();
    this.stopper = new AbortController();
  }

  async inspect(draft: Draft) {
    const { data, ...found } = await this.entry(draft).inputs.inspect();
    return { ...found, isReadable: data !== undefined };
  }

  async solve(
    draft: Draft,
  ): Promise<
    { outcome: Outcome; difference?: ReturnType<typeof compare> } | { absence: Absence; why: string }
  > {
    try {
      const outcome = await this.outcome(draft);
      const {
        rules: { given },
        solver,
      } = await this.run(draft);
      const both = (rows: readonly { left: string; right?: string }[]) => [
        ...solver
          .held(rows.flatMap(({ left, right }) => (right === undefined ? [] : [[left, right] as const])))
          .map(([left, right]) => ({ left, right })),
        ...rows.filter(({ right }) => right === undefined),
      ];
      return {
        outcome,
        difference:
          draft.before &&
          compare(partnersIn(both(draft.before), given), partnersIn(both(rowsOf(outcome)), given)),
      };
    } catch (error) {
      if (error instanceof NoMatching) return { absence: error.absence, why: error.messages[0].text };
      throw error;
    }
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
    const { data } = (await this.run(draft)).rules;
    const [own, listed] = [data[party]!, party === 'left' ? data.right : data.left];
    return tiesOf(own.preferences, own.names.indexOf(name)).map((tie) =>
      tie.map((other) => listed.names[other]),
    );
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
    if (what === 'report') return new TextEncoder().encode(await renderReport(await run.outcome()));
    const pairs = matchingRows(await run.matching());
    if (what === 'matching') return writeRows(pairs, 'csv', '');
    const outcome = await run.outcome({ brief: true, details: true });
    if (what === 'workbook') return workbook([{ name: 'Matching', rows: pairs }, ...allSheets(outcome)]);
    return writeRows((what === 'rosters' ? rosterRows : letterRows)(outcome), 'csv', '');
  }

  /** The draft of a saved round among some files, if there is one. Files that it does not embed must be among them. */
  async open(sources: readonly Source[]): Promise<Draft | undefined> {
    const saved = sources.find(isRound);
    if (!saved) return undefined;
    const round = withPaths(await readRound(saved), (path) => path.replace(/^.*[\\/]/, ''));
    const dropped = new Map(sources.map(({ name, bytes }) => [name, bytes]));
    const inputs = new Inputs(round, Object.fromEntries(dropped), { namesake: (path) => dropped.get(path) });
    const { market, ...rest } = round;
    const options: Record<string, unknown> = { ...rest, embedded: undefined, checksums: undefined };
    const paths = market.map((path, i): [string, FileRole] => [path, i === 0 ? 'left' : 'right']);
    for (const role of Object.keys(FILE_ROLES) as FileRole[]) {
      if (typeof options[role] !== 'string') continue;
      paths.push([options[role], role]);
      options[role] = undefined;
    }
    const missing = paths.filter(
      ([path]) => !Object.hasOwn(round.embedded ?? {}, path) && !sources.some(({ name }) => name === path),
    );
    if (missing.length > 0)
      throw new RsmError(
        `${saved.name} needs ${missing.map(([path]) => path).join(' and ')}. Drop them all together.`,
      );
    const files: DraftFile[] = [];
    for (const [name, role] of paths)
      files.push({ name, role, id: newId(), bytes: (await inputs.source(name)).bytes });
    return { files, options, opening: inputs.messages };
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
      ...run.inputs.planned(),
      ...repeating(await this.outcome(draft)),
      embedded: Object.fromEntries(draft.files.map(({ name, bytes }) => [name, base64(bytes)])),
    };
    return writeRound(round, 'json');
  }

  private inputs(draft: Draft, more: Record<string, Uint8Array> = {}): Inputs {
    const files = { ...Object.fromEntries(draft.files.map(({ name, bytes }) => [name, bytes])), ...more };
    return new Inputs(roundOf(draft), files, {
      onProgress: this.onStage,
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
