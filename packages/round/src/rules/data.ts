import type { MarketData } from '@rsm/io';
import { completed } from '@rsm/io/internal-values';
import { type Market, RsmError } from '@rsm/matching';
import { errorOf, type Party, quote, type Terms, tiesOf, toDo, withLists } from '@rsm/matching/internal';
import type { Inputs } from '../inputs.js';
import type { PairList } from '../pairs.js';
import type { Round } from '../round/round.js';
import type { Directory } from './names.js';
import type { Rewritten } from '../columns/load.js';
import { whichSection } from '../columns/pairs.js';

/** Agent → its list as ties. */
type NewLists = Map<number, number[][]>;

/** The data with the round's new capacities. A place with several sections can only be given none. */
export function withNewCapacities(
  data: MarketData,
  { newCapacities = {} }: Round,
  directory: Directory,
): MarketData {
  const result = { ...data };
  for (const [text, seats] of Object.entries(newCapacities)) {
    const found = directory.findAll(text, 'newCapacities', ['right', 'supervisors']);
    if (found.length > 1 && seats > 0)
      throw whichSection(
        text,
        found.map(({ name }) => name),
        { field: 'newCapacities' },
      );
    for (const { party, agent } of found) {
      const side = result[party]!;
      const capacities = side.names.map((_, a) => (a === agent ? seats : (side.capacities?.[a] ?? 1)));
      Object.assign(result, { [party]: { ...side, capacities } });
    }
  }
  return result;
}

/** The market with the round's new lists. Rules from columns are applied again, since they start from the lists. */
export function withNewLists(
  { data, columns }: Rewritten,
  round: Round,
  directory: Directory,
  { rankers }: Terms,
): Omit<Rewritten, 'read'> {
  const lists = newListsIn(data, round, directory, rankers);
  const applicants = lists.get('left');
  if (columns) {
    const anew =
      lists.size > 0 ? columns.withLists({ left: applicants, rankers: lists.get(rankers) }) : columns;
    return { data: anew.data, columns: anew };
  }
  // Those who take whoever applies also take an applicant who has just added them. Their own new lists stand as given.
  lists.delete('left');
  const applied = applicants ? completed(relisted(data, new Map([['left', applicants]]))) : data;
  return { data: relisted(applied, lists), columns };
}

/** A list belongs to a place, and names places, whatever sections those have. */
function newListsIn(data: MarketData, { newLists = {} }: Round, directory: Directory, rankers: Party) {
  const lists = new Map<Party, NewLists>();
  for (const [text, list] of Object.entries(newLists)) {
    const found = directory.findWhole(text, 'newLists', ['left', rankers]);
    if (!found) continue;
    const { party, agent, name: owner } = found;
    const couple = party === 'left' && data.left.couples?.find(({ members }) => members.includes(agent));
    if (couple)
      throw errorOf(
        'contradiction',
        { field: 'newLists' },
        `${quote(owner)} is in the couple ${quote(couple.name)}, whose list is of pairs. Change their two rows in the table.`,
      );
    const ties = list.map((tie) =>
      [tie]
        .flat()
        .flatMap(
          (name) => directory.findWhole(name, 'newLists', [party === 'left' ? 'right' : 'left'])?.agent ?? [],
        ),
    );
    if (new Set(ties.flat()).size < ties.flat().length)
      throw errorOf(
        'repeated-choice',
        { field: 'newLists' },
        `the new list of ${quote(owner)} names someone twice. Give each once.`,
      );
    lists.set(party, (lists.get(party) ?? new Map()).set(agent, ties));
  }
  return lists;
}

/** Tables whose choices all come to nothing were most likely misread. */
export function requirePairs(market: Market<string>, { left, right }: MarketData, round: Round): void {
  if (
    market.left.entries.length > 0 ||
    left.preferences.entries.length + right.preferences.entries.length === 0
  )
    return;
  const cause = market.messages.find(({ kind }) => kind === 'no-lists');
  if (cause) throw new RsmError([cause], 'RSM_AMBIGUOUS');
  throw errorOf(
    'nobody-placed',
    round.market[0],
    'no two list each other, so nobody could be placed. Most likely a wrong column was taken for the names or the choices.',
    {
      code: 'RSM_AMBIGUOUS',
      remedies: [
        toDo('Say what the columns hold', { needs: { column: 'HEADING=ROLE' } }),
        toDo('See how they were read', { command: 'inspect' }),
      ],
    },
  );
}

/** The data in which some pairs list each other, if need be last. */
export function admitting(
  data: MarketData,
  pairs: readonly (readonly [number, number])[],
  { rankers }: Terms,
): MarketData {
  const lists = new Map<Party, NewLists>();
  const admit = (party: Party, agent: number, other: number) => {
    const own = lists.get(party) ?? new Map<number, number[][]>();
    const ties = own.get(agent) ?? tiesOf(data[party]!.preferences, agent);
    if (!ties.flat().includes(other)) lists.set(party, own.set(agent, [...ties, [other]]));
  };
  for (const [l, r] of pairs) {
    admit('left', l, r);
    admit(rankers, data.supervisors?.supervisorOf[r] ?? r, l);
  }
  return relisted(data, lists);
}

/** The data in which each couple lists what its pins say, if need be last, and with an unpinned partner unplaced. */
export function withPinnedCouples(data: MarketData, pins: PairList, inputs: Inputs): MarketData {
  const { left, right } = data;
  const placeOf = new Map(pins);
  if (!left.couples?.some(({ members }) => members.some((l) => placeOf.has(left.names[l])))) return data;
  const couples = left.couples.map((couple) => {
    const pinned = couple.members.map((l) => right.names.indexOf(placeOf.get(left.names[l])!)) as [
      number,
      number,
    ];
    if (Math.max(...pinned) < 0 || couple.choices.some((pair) => pair.join() === pinned.join()))
      return couple;
    if (!couple.choices.some((pair) => pinned.every((place, i) => place < 0 || place === pair[i])))
      inputs.warn(
        'unlisted-pin',
        `The couple ${quote(couple.name)} listed no pair that fits its pins. What they say counts as its last choice.`,
      );
    return { ...couple, choices: [...couple.choices, pinned] };
  });
  return { ...data, left: { ...left, couples } };
}

function relisted(data: MarketData, changes: Map<Party, NewLists>): MarketData {
  const result = { ...data };
  for (const [party, lists] of changes) {
    const side = data[party]!;
    Object.assign(result, { [party]: { ...side, preferences: withLists(side.preferences, lists) } });
  }
  return data.right === data.left ? { ...result, right: result.left } : result;
}
