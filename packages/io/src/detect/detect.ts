// How a table is understood: grid → profiles → candidates → the user's rules → one verdict.
//
// A table can seldom be understood alone. "Ida, Kelp, Dunes" is Ida's list only if Kelp and Dunes are on the other side, and
// which texts are names there depends on how the other table is read. So each table offers its *rosters*, the ways in which it
// could name its own agents (`rosters.ts`). For each pair of rosters the recognisers (`recognise/`) give *candidates*: where the
// lists stand, with the evidence for that. The pair under which the tables *fit* best is kept (`fit.ts`, `pairings.ts`), and the verdict
// (`verdict.ts`) accepts one of its candidates, or leaves several to ask about.
//
// Recognisers look at a sample of the rows. Only the names are gathered from all of them, so detection is linear in the cells.
import { NameSet } from '../input/name-set.js';
import type { Layout, ReadOptions } from '../input/options.js';
import type { Reading } from '../input/reading.js';
import type { TableRules } from '../rules/table-rules.js';
import { fold } from '../words/spelling.js';
import { hasLayout } from './filter.js';
import { bestOf, type Fitted, scoreBeside } from './fit.js';
import { bestPairings, type Pairing, somePairing } from './pairings.js';
import type { Roster } from './rosters.js';
import { Surroundings } from './surroundings.js';
import { TableCandidates } from './table-candidates.js';
import { type Verdict, verdictOn } from './verdict.js';
import { factsOf } from './candidate.js';

/** A side's table, and the names that other files give to that side. */
export interface SideFiles {
  readonly rules: TableRules;
  readonly known: NameSet;
}

/** Scores are sums of fractions, and equal if they differ by less than this. */
const EPSILON = 1e-6;
/** An unusual roster must find more names than this beyond a faultless usual one. In a tiny table it finds one more by chance. */
const LEAD_OF_UNUSUAL = 1;

const layoutFor = ({ side }: TableRules, options: ReadOptions): Layout | undefined =>
  side === 'supervisors' ? undefined : (options[`${side}Layout`] ?? options.layout);

/**
 * The verdict on one table. `others` are the other side's names: undefined if only this table gives them, and `itself` in a
 * group whose members choose each other.
 */
export function detectOne(
  reading: Reading,
  { rules, known }: SideFiles,
  others: NameSet | 'itself' | undefined,
  options: ReadOptions,
): Verdict {
  const given = others instanceof NameSet ? [known, others] : [known];
  const table = new TableCandidates(rules, new Surroundings(reading, undefined, given), options);
  const pairings = table.rosters.flatMap((roster) => {
    const candidates = table.under(
      roster,
      others === 'itself' ? roster.names : others,
      layoutFor(rules, options),
    );
    return candidates.length === 0
      ? []
      : { sides: [candidates], score: bestOf(candidates).fit.score + scoreBeside(known, roster) };
  });
  return verdictOn(upright(contenders(pairings, 0)), others === undefined);
}

/** The verdicts on two tables that mention each other. */
export function detectBoth(
  reading: Reading,
  files: readonly [SideFiles, SideFiles],
  options: ReadOptions,
): Verdict[] {
  const known = files.map((side) => side.known);
  const tables = files.map(
    ({ rules }, at) =>
      new TableCandidates(rules, new Surroundings(reading, files[1 - at].rules.table, known), options),
  );
  // Each of the two verdicts looks one lead below the best score that it is given.
  const margin = 2 * (LEAD_OF_UNUSUAL + EPSILON);
  const pairings = bestPairings(tables, known, layoutsOf(tables, known, options), margin);
  if (pairings.length === 0) {
    // One table fits no layout, and the other is judged by itself so that the fault is reported for the right one.
    const nobody = new NameSet(reading);
    return files.map((side) => detectOne(reading, side, nobody, options));
  }
  const left = verdictOn(upright(contenders(pairings, 0)), false);
  const [chosen] = left.remaining;
  const isChosen = (one: Fitted) => one.roster === chosen.roster && factsOf(one) === factsOf(chosen);
  const beside = pairings.filter(({ sides }) => sides[0].some(isChosen));
  return [left, verdictOn(oriented(contenders(beside, 1), chosen.roster), false)];
}

/** A layout that is given for both tables is for one alone, if only that one can have it. */
function layoutsOf(tables: readonly TableCandidates[], known: readonly NameSet[], options: ReadOptions) {
  const { layout, leftLayout, rightLayout } = options;
  const own = [leftLayout, rightLayout];
  if (layout === undefined || layout === 'columns' || own.every(Boolean))
    return own.map((one) => one ?? layout);
  const canHave = own.map((_, at) =>
    somePairing(tables, known, own, ({ sides }) =>
      sides[at].some((one) => hasLayout(one, layout) && one.fit.found > one.fit.missed),
    ),
  );
  return own.map((one, at) => one ?? (canHave[at] || !canHave[1 - at] ? layout : undefined));
}

/** One table's candidates in the pairings that fit best. */
function contenders(pairings: readonly Pairing[], at: number): Fitted[] {
  const top = Math.max(...pairings.map(({ score }) => score));
  const tied = pairings.filter(({ score }) => score > top - EPSILON);
  const isUsual = ({ sides }: Pairing) => {
    const { kind, profile } = sides[at][0].roster;
    return kind === 'column' && profile.header.basis !== 'numbers';
  };
  const isFaultless = ({ sides }: Pairing) =>
    sides.map(bestOf).every(({ fit }) => fit.missed + fit.faults === 0) && bestOf(sides[at]).fit.found > 0;
  const isClose = (pairing: Pairing) => {
    const lead = top - pairing.score;
    // A fraction of a name is a doubt about the usual roster, and no chance.
    return isUsual(pairing) && isFaultless(pairing) && lead < LEAD_OF_UNUSUAL + EPSILON && lead > 1 - EPSILON;
  };
  const close = tied.some(isUsual) ? [] : pairings.filter(isClose);
  const kept = pairings.filter((pairing) => tied.includes(pairing) || close.includes(pairing));
  // One roster may be in several of them, beside different rosters of the other table.
  const byRoster = new Map<Roster, Fitted[]>();
  for (const { sides } of kept) {
    const [{ roster }] = sides[at];
    byRoster.set(roster, [...(byRoster.get(roster) ?? []), ...sides[at]]);
  }
  return [...byRoster.values()].flat();
}

const isMatrix = (kind: Roster['kind']) => (one: Fitted) => one.form === 'matrix' && one.roster.kind === kind;

/** A matrix that fits both ways round has a row for each agent. */
function upright(candidates: readonly Fitted[]): readonly Fitted[] {
  const turned = candidates.filter(isMatrix('sideways')).map(({ roster }) => roster);
  return candidates.some(isMatrix('column'))
    ? candidates.filter(({ roster }) => !turned.includes(roster))
    : candidates;
}

/** Where both sides have the same names, only the cell in the corner shows which way round the right matrix is. */
function oriented(candidates: readonly Fitted[], left: Roster): readonly Fitted[] {
  const turned = candidates.find(isMatrix('sideways'));
  if (!turned || !candidates.some(isMatrix('column'))) return candidates;
  const [a, b] = [left, turned.roster].map(({ grid, header, nameColumn }) =>
    fold(grid.text(header, nameColumn)),
  );
  const isSameWay = a === b && !/^(name|id|agent|)$/.test(a);
  left.grid.reading.warn(
    'assumed-direction',
    turned.roster.grid.whole,
    `both sides have the same names, so the table could be either way round. Its first column was taken to hold the ${isSameWay ? 'left' : 'right'} side. If that is wrong, turn it round or give the sides different names.`,
  );
  return isSameWay ? [turned] : upright(candidates);
}
