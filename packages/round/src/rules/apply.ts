import type { MarketData } from '@rsm/io';
import { forbid, type Market, pin, SIDES, withdraw } from '@rsm/matching';
import { idleNear, quote } from '@rsm/matching/internal';
import type { ColumnRules } from '@rsm/columns/internal';
import type { Inputs } from '../inputs.js';
import { LastResorts } from '../last-resorts/last-resorts.js';
import { offersNeeded, withOffers } from '../last-resorts/offers.js';
import { settledPlaces, withoutMinimums } from '../late/minimums.js';
import { Publication } from '../late/publication.js';
import { keyOf, type Pair, type PairList } from '../pairs.js';
import type { Solver } from '../solvers/solver.js';
import { admitting, requirePairs, withNewCapacities, withNewLists, withPinnedCouples } from './data.js';
import { type Exceptions, exceptionsIn } from './exceptions.js';
import { OwnLists } from './listed.js';
import { Directory } from './names.js';
import { Rules } from './rules.js';
import { withAllowedPairs } from '../columns/allow.js';
import type { Rewritten } from '../columns/load.js';
import { inEverySection, sectionOptions } from '../columns/pairs.js';

/**
 * A round's rules on its market. If `required` is given, the market holds the last resorts among those pairs,
 * and among those that people have been told.
 */
export async function applyRules(
  rewritten: Rewritten,
  inputs: Inputs,
  solver: Solver,
  required?: PairList,
): Promise<Rules> {
  const { round, edition } = inputs;
  const asRead = new OwnLists(rewritten.data);
  const publication = edition && new Publication(inputs, asRead, solver);
  const directory = new Directory(
    rewritten.data,
    solver.terms,
    inputs,
    publication,
    rewritten.columns?.sections,
  );
  const { columns, data: withLists } = withNewLists(rewritten, round, directory, solver.terms);
  const lists = new OwnLists(withNewCapacities(withLists, round, directory));
  const relisted = Object.keys(round.newLists ?? {})
    .flatMap((text) => directory.findAll(text, 'newLists', ['left', solver.terms.rankers]))
    .filter(({ party }) => party === 'left');
  const leftOut = relisted.map(({ agent }) => agent).filter((l) => lists.isEmpty(l) && !asRead.isEmpty(l));
  const settled = settledPlaces(lists.data, publication, inputs, directory, solver);

  let { data } = lists;
  const build = async (from: MarketData) => {
    await inputs.clock.pause();
    data = columns && round.goals?.includes('score') ? columns.scored(from) : from;
    return solver.build(withoutMinimums(data, settled));
  };
  let market = await build(data);
  noteListed(market, data, inputs);
  const { gone, pins, forbidden, concerned } = await exceptionsIn(inputs, {
    lists,
    market,
    directory,
    solver,
    columns,
  });
  // Which friends stay together depends on what those exceptions leave, so the rules may have to be applied once more.
  const parted = columns && withFriendsParted(columns, lists.data, { gone, forbidden });
  if (parted)
    return applyRules({ ...rewritten, data: parted.data, columns: parted }, inputs, solver, required);
  inputs.note(columns?.messages ?? []);
  const refused = [...forbidden.values()];
  const near = publication?.pairs ?? (await earlierPairs(market, inputs, solver, columns));

  const lastResorts =
    round.unlisted === 'last'
      ? new LastResorts(lists, {
          takesUnranked: round.unranked === 'last',
          leftOut,
          forbidden: refused,
          columns,
        })
      : undefined;
  if (lastResorts && solver.isOneModel) {
    const needed = offersNeeded(withoutMinimums(data, settled), solver.ownsMinimums);
    lastResorts.offered = needed === 'none' && required ? 'some' : needed;
    const known = [...(near ?? []), ...(publication?.told ?? []), ...(required ?? [])];
    if (lastResorts.offered !== 'none') market = await build(withOffers(lastResorts, market, known));
  }
  if (!edition && !near?.some((pair) => lastResorts?.allowsPair(pair)))
    inputs.note(idleNear(market, near ?? []));
  const admitted = withPinnedCouples(
    withPinned(data, market, pins, lastResorts, inputs, solver),
    pins,
    inputs,
  );
  if (admitted !== data) market = await build(admitted);
  inputs.note(solver.messages);

  const given = market;
  market = withAllowedPairs(market, columns, pins, inputs);
  for (const side of SIDES) if (gone[side].size > 0) market = withdraw(market, side, gone[side]);
  const isHere = ([l, r]: Pair) => market.left.indexOf(l) >= 0 && market.right.indexOf(r) >= 0;
  if (refused.length > 0) market = forbid(market, refused.filter(isHere));
  data = withoutMinimums(data, settled);
  const stillHere = (minimums: Iterable<readonly [string, number]>) =>
    new Map([...minimums].filter(([name, count]) => count > 0 && !gone.right.has(name)));
  const pinnedTo = new Set(pins.map(([, place]) => place));
  return new Rules({
    read: rewritten.read,
    ...{ data, columns, directory, lists, given, pins, forbidden, concerned, lastResorts, publication },
    whole: market,
    rest: pins.length > 0 ? pin(market, pins) : market,
    near: near?.filter(isHere),
    minimums: stillHere(
      (solver.ownsMinimums ? [] : (data.right.minimums ?? [])).map(
        (count, r) => [data.right.names[r], count] as const,
      ),
    ),
    relisted: new Set(relisted.map(({ name }) => name)),
    leftOut: new Set(leftOut.map((l) => data.left.names[l])),
    settled: {
      closed: stillHere([...settled.closed].filter(([name]) => !pinnedTo.has(name))),
      running: stillHere(settled.running),
    },
  });
}

function withFriendsParted(
  columns: ColumnRules,
  { left, right }: MarketData,
  { gone, forbidden }: Pick<Exceptions, 'gone' | 'forbidden'>,
): ColumnRules | undefined {
  if (
    gone.left.size + gone.right.size + forbidden.size === 0 &&
    right.capacities === columns.data.right.capacities
  )
    return undefined;
  return columns.withRemaining({
    isHere: (l) => !gone.left.has(left.names[l]),
    isOpen: (l, r) => !forbidden.has(keyOf([left.names[l], right.names[r]])),
    seatsOf: (r) => (gone.right.has(right.names[r]) ? 0 : (right.capacities?.[r] ?? 1)),
  });
}

/** Refuses or warns where the lists come to little or nothing. With last resorts, people are placed even so. */
function noteListed(market: Market<string>, data: MarketData, inputs: Inputs): void {
  const { round } = inputs;
  const takesUnlisted = round.unlisted === 'last';
  if (inputs.hasTables && !takesUnlisted && (round.pin ?? round.newLists ?? round.editions) === undefined)
    requirePairs(market, data, round);
  const isAllLastResorts = takesUnlisted && data.left.preferences.entries.length === 0;
  inputs.note(market.messages.filter(({ kind }) => kind !== 'no-lists' || !isAllLastResorts));
}

async function earlierPairs(
  market: Market<string>,
  inputs: Inputs,
  solver: Solver,
  columns: ColumnRules | undefined,
): Promise<Pair[] | undefined> {
  const { near } = inputs.round;
  if (near === undefined) return undefined;
  const options = { mayBeGone: true, ...sectionOptions(columns) };
  const pairs = typeof near === 'string' ? await inputs.pairsIn!(near, market, options) : near;
  return solver.held(inEverySection(pairs, columns));
}

/** The data in which every pinned pair list each other. */
function withPinned(
  data: MarketData,
  market: Market<string>,
  pins: PairList,
  lastResorts: LastResorts | undefined,
  inputs: Inputs,
  solver: Solver,
): MarketData {
  const strangers = pins
    .map(([l, r]) => [market.left.indexOf(l), market.right.indexOf(r)] as const)
    .filter(([l, r]) => market.position('left', l, r) < 0);
  const unwilling = strangers.find(([l, r]) => !lastResorts?.allows(l, r));
  if (unwilling) {
    const [l, r] = [data.left.names[unwilling[0]], data.right.names[unwilling[1]]];
    inputs.warn(
      'unlisted-pin',
      `Some pinned pairs do not list each other, such as ${quote(l)} and ${quote(r)}. Where one did not list the other, that counts as a last choice.`,
    );
  }
  return strangers.length > 0 ? admitting(data, strangers, solver.terms) : data;
}
