import { type Remedy } from '@rsm/stable';
import { ifSo, quote, toDo } from '@rsm/stable/internal';
import type { MarketData } from '../input/market-data.js';
import type { Attempt, Reading } from '../input/reading.js';
import { challengers, factColumns } from '../plan/challengers.js';
import { HOLDS_FACTS } from '../input/table-plan.js';
import type { TableRules } from '../rules/table-rules.js';
import type { Proposal } from '../plan/sample.js';
import { layoutRemedies, type ReadOptions } from '../input/options.js';
import { beginsWithGaps, doubtAbout, fitOf, hasPairs, readBack } from './plausible.js';

/** A reading stays in the running if it fits this share as well as the best. */
const CLOSE = 0.8;

const ASKED_TOO = ['which-role', 'which-question', 'which-capacity', 'which-layout', 'repeated-name'];

/** A market's tables, which can be read again and again. */
export interface Readable {
  /** Those of the sides, with the user's rules. */
  readonly tables: readonly TableRules[];
  /** Whether only the left table says who is on the right. */
  readonly isOpen: boolean;
  /** Gives the test of whether a text could name someone whom a table's agents choose. */
  namesFor(table: TableRules): ((text: string) => boolean) | undefined;
  read(proposed: readonly string[]): MarketData;
}

/** A whole reading: for each table a proposal, or none to leave it to detection. */
interface Tried {
  readonly picks: readonly (Proposal | undefined)[];
  readonly attempt: Attempt<MarketData>;
  readonly fit: number;
}

/**
 * Reads tables as detection has it, unless their cells have a shape that this leaves out of account. Each such proposal is
 * then tried in full. One is taken only if it alone fits and is no guess. Otherwise those that fit are offered.
 */
export class Weighing {
  constructor(
    private readonly reading: Reading,
    private readonly market: Readable,
    private readonly options: ReadOptions,
  ) {}

  read(): MarketData {
    const { reading, market } = this;
    const plain = reading.attempt(() => market.read([]));
    const isSound = plain.value !== undefined && hasPairs(plain.value, this.options) && !this.doubt(plain);
    const proposals = market.tables.map((table) =>
      challengers(
        table,
        plain.plans.get(table.side)!,
        { isSound, isOpen: market.isOpen, isName: market.namesFor(table) },
        this.options,
      ),
    );
    const tried = proposals.some(({ length }) => length > 0) ? this.tryAll(proposals) : [];
    const rivals = market.tables.map((_, at) => this.rivalsAt(at, tried));
    const isClear = (some: Tried[], at: number) => some.length === 1 && some[0].picks[at]?.isSure;
    const taken = rivals.flatMap((some, at) => (isClear(some, at) ? some[0].picks[at]!.rules : []));
    const final = taken.length > 0 ? reading.attempt(() => market.read(taken)) : plain;
    const open = rivals.findIndex((some, at) => some.length > 0 && !isClear(some, at));
    if (open >= 0) return this.ask(open, rivals[open], final);
    const [data, doubt] = [final.accept(), this.doubt(final)];
    if (!doubt) return data;
    const remedies = [
      toDo('Say what the columns hold', { needs: { column: 'HEADING=ROLE' } }),
      toDo('Say how the tables are laid out', { needs: { layout: 'LAYOUT' } }),
    ];
    return reading.fail('implausible', market.tables[0].table.whole, doubt, {
      code: 'RSM_AMBIGUOUS',
      remedies,
    });
  }

  private doubt({ value, plans }: Attempt<MarketData>): string | undefined {
    const { tables, isOpen } = this.market;
    if (!value || tables[0].withRole('choice', 'ranking').length > 0) return undefined;
    if (beginsWithGaps(plans.get('left')!))
      return 'its lists would all begin with gaps, so its rows are hardly lists.';
    return isOpen ? doubtAbout(value) : undefined;
  }

  /** The whole readings that fit about as well as the best, best first. */
  private tryAll(proposals: readonly Proposal[][]): Tried[] {
    const { reading, market, options } = this;
    const ways = proposals.reduce<Tried['picks'][]>(
      (sofar, own) => sofar.flatMap((picks) => [undefined, ...own].map((pick) => [...picks, pick])),
      [[]],
    );
    const tried = ways.map((picks) => {
      const attempt = reading.attempt(() => market.read(picks.flatMap((pick) => pick?.rules ?? [])), true);
      return {
        picks,
        attempt,
        fit:
          attempt.value && !this.doubt(attempt) ? fitOf(attempt.value, attempt, options, market.isOpen) : 0,
      };
    });
    const best = Math.max(...tried.map(({ fit }) => fit));
    return tried.filter(({ fit }) => fit > 0.3 && fit >= CLOSE * best).sort((a, b) => b.fit - a.fit);
  }

  /** The different readings of one table among those that fit. None if detection's own stands. */
  private rivalsAt(at: number, tried: readonly Tried[]): Tried[] {
    const { side } = this.market.tables[at];
    const listsIn = ({ attempt }: Tried) =>
      readBack(attempt.value!, side, 100)
        .map((text) => text.replaceAll(' or ', ', then '))
        .join('\n');
    const best = tried.filter(
      ({ picks }, i) => tried.findIndex((other) => other.picks[at] === picks[at]) === i,
    );
    const proposed = best.filter(({ picks }) => picks[at]);
    const own = best.find(({ picks }) => !picks[at]);
    const plan = own?.attempt.plans.get(side);
    const holding = plan ? factColumns(plan) : [];
    if (!own || holding.length === 0) return proposed;
    if (proposed.some((one) => one.attempt.faults < own.attempt.faults && listsIn(one) === listsIn(own)))
      return proposed;
    const agreeing = proposed
      .filter((one) => listsIn(one) === listsIn(own))
      .map(({ picks }) => [picks[at]!.naming, picks[at]!.valued].join());
    if (proposed.some((one) => one.picks[at]!.isSure && listsIn(one) === listsIn(own))) return [];
    const others = proposed.filter(
      ({ picks }) => !agreeing.includes([picks[at]!.naming, picks[at]!.valued].join()),
    );
    // A sure proposal that takes in all that detection read leaves nothing to be said for that.
    const isOutdone = others.some(
      ({ picks }) =>
        picks[at]!.isSure &&
        holding.every((column) => [...picks[at]!.naming, ...picks[at]!.valued].includes(column)),
    );
    const isUnsettled = plan!.columns.some(({ role }) => role === 'unknown');
    return others.length === 0 || isOutdone || isUnsettled ? others : [...others, own];
  }

  private ask(at: number, rivals: readonly Tried[], sofar: Attempt<MarketData>): never {
    const { reading } = this;
    const { side, table } = this.market.tables[at];
    const contested = [
      ...new Set(rivals.flatMap(({ picks }) => [...(picks[at]?.naming ?? []), ...(picks[at]?.valued ?? [])])),
    ];
    const remedies = rivals.flatMap(({ picks, attempt }): Remedy[] => {
      const { columns, rules, layout } = attempt.plans.get(side)!;
      const lines = readBack(attempt.value!, side, 20);
      const label = `It reads ${quote(lines.find((line) => line.includes(', then ')) ?? lines[0])}`;
      if (picks[at]) return [ifSo(label, { change: { column: [...picks[at].rules] } })];
      if (layout !== 'ranks' && layout !== 'scores')
        return [
          ifSo(label, {
            change: {
              column: rules.filter(
                (rule) =>
                  /=(choice|ranking)$/.test(rule) ||
                  contested.some((column) => rule === `${side}:${columns[column].reference}=skip`),
              ),
            },
          }),
        ];
      return layoutRemedies(side === 'left' ? 'left' : 'right', ['ranks', 'scores']);
    });
    const plan = sofar.plans.get(side)!;
    const columns = plan.columns.map((column, i) =>
      contested.includes(i) && !HOLDS_FACTS.includes(column.role)
        ? { ...column, role: 'unknown' as const, reason: 'it may hold the lists' }
        : column,
    );
    sofar.plans.forEach((other, own) => reading.plans.set(own, own === side ? { ...plan, columns } : other));
    const text =
      rivals.length > 1
        ? 'this table can be read in more than one way.'
        : 'nothing says for sure where the lists are in this table.';
    reading.problem('which-reading', table.whole, text, { code: 'RSM_AMBIGUOUS', remedies });
    // None of these may be right, so detection's questions on single columns stand too.
    for (const { kind, place, text: own, ...more } of sofar.error?.messages ?? [])
      if (ASKED_TOO.includes(kind)) reading.problem(kind, place, own, more);
    throw reading.error();
  }
}
