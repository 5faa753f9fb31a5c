// Withdrawals, pins and forbidden pairs. In a published round a later change overrules what stood before it.
import type { Market, SideName } from '@rsm/matching';
import { errorOf, quote } from '@rsm/matching/internal';
import type { ColumnRules } from '@rsm/columns/internal';
import type { Inputs } from '../inputs.js';
import { keyOf, type Pair } from '../pairs.js';
import type { LateChange, PairSource } from '../round/round.js';
import type { Solver } from '../solvers/solver.js';
import type { OwnLists } from './listed.js';
import type { Directory } from './names.js';
import { leavingWith } from './supervisors.js';
import { inEverySection, inOneSection, requireOwnLimits, sectionOptions } from '../columns/pairs.js';

type Names = Record<SideName, Set<string>>;

export interface Exceptions {
  readonly gone: Names;
  /** With those that follow from them. */
  readonly pins: Pair[];
  /** With the vetoes. */
  readonly forbidden: Map<string, Pair>;
  /** The agents whom the pending changes are about. */
  readonly concerned: Names;
}

interface Context {
  readonly lists: OwnLists;
  readonly market: Market<string>;
  readonly directory: Directory;
  readonly solver: Solver;
  readonly columns: ColumnRules | undefined;
}

export async function exceptionsIn(
  inputs: Inputs,
  { lists, market, directory, solver, columns }: Context,
): Promise<Exceptions> {
  const { data } = lists;
  const none = (): Names => ({ left: new Set(), right: new Set() });
  const [gone, concerned] = [none(), none()];
  const matesOf = (name: string) => lists.partyOf(lists.indexOf('left', name)).map((l) => data.left.names[l]);
  let [pins, refused]: Pair[][] = [[], []];

  for (const { change, isPending } of inputs.rulesInOrder()) {
    const pairsIn = async (rule: 'pin' | 'forbid', source: PairSource = []): Promise<Pair[]> => {
      const nameOf = (text: string, side: SideName) =>
        directory.findIfHere(text, rule, [side], !isPending)?.name;
      const options = {
        isRule: true,
        hasLeft: (text: string) => directory.hasLeft(text),
        ...sectionOptions(columns),
      };
      const pairs =
        typeof source === 'string'
          ? await inputs.pairsIn!(source, market, options)
          : source
              .map(([l, r]) => [nameOf(l, 'left'), nameOf(r, 'right')])
              .filter((pair): pair is Pair => !pair.includes(undefined));
      const where = typeof source === 'string' ? source : { field: rule };
      return solver.held(
        rule === 'pin' ? inOneSection(pairs, columns, where) : inEverySection(pairs, columns),
      );
    };
    let newPins = await pairsIn('pin', change.pin);
    const newRefused = await pairsIn('forbid', change.forbid);
    for (const text of change.without ?? [])
      for (const { party, agent } of directory.findAll(
        text,
        'without',
        ['left', 'right', 'supervisors'],
        !isPending,
      )) {
        const { side, names } = leavingWith(data, party, agent);
        for (const name of names) gone[side].add(name);
      }
    const hasLeaver = ([l, r]: Pair) => gone.left.has(l) || gone[solver.terms.partners].has(r);
    // A saved round had its pins before anyone withdrew.
    if (change === inputs.stored && inputs.stored.checksums) {
      for (const [l, r] of inputs.edition ? [] : newPins.filter(hasLeaver))
        inputs.warn(
          'lapsed-rule',
          `The pin of ${quote(l)} to ${quote(r)} no longer holds, since one of them has withdrawn.`,
        );
      newPins = newPins.filter((pair) => !hasLeaver(pair));
    }
    // A team stays where its pin put it, though the member whom that named has withdrawn.
    pins = pins.map(([l, r]) => [
      gone.left.has(l) ? (matesOf(l).find((mate) => !gone.left.has(mate)) ?? l) : l,
      r,
    ]);
    const [pinned, parted] = [newPins, newRefused].map((pairs) => new Set(pairs.map(keyOf)));
    const hasOneSeat = (name: string) => market.left.capacities[market.left.indexOf(name)] === 1;
    const moved = new Set(newPins.flatMap(([l]) => (hasOneSeat(l) ? matesOf(l) : [])));
    const isMoved = ([l, r]: Pair) => moved.has(l) || (solver.terms.partners === 'left' && moved.has(r));
    pins = [
      ...pins.filter((pair) => !hasLeaver(pair) && !parted.has(keyOf(pair)) && !isMoved(pair)),
      ...newPins,
    ];
    refused = [...refused.filter((pair) => !pinned.has(keyOf(pair))), ...newRefused];
    if (isPending) noteConcerned(change, [...newPins, ...newRefused]);
  }
  for (const name of gone[solver.terms.partners]) concerned.right.add(name);

  const vetoed = data.vetoed?.map(([l, r]): Pair => [data.left.names[l], data.right.names[r]]) ?? [];
  const forbidden = new Map(solver.held([...refused, ...vetoed]).map((pair) => [keyOf(pair), pair]));
  const all = solver.pinsWith(solver.held(pins), (name) => !gone.left.has(name));
  for (const pair of all) requirePossible(pair);
  requireOwnLimits(all, columns, { field: 'pin' });
  return { gone, pins: all, forbidden, concerned };

  function noteConcerned({ newLists = {}, newCapacities = {} }: LateChange, pairs: Pair[]): void {
    const named = (field: string, texts: object) =>
      Object.keys(texts).flatMap((text) =>
        directory.findAll(
          text,
          field,
          field === 'newLists' ? ['left', solver.terms.rankers] : ['right', 'supervisors'],
        ),
      );
    const relisted = named('newLists', newLists).filter(({ party }) => party === 'left');
    for (const name of [...pairs.map(([l]) => l), ...relisted.map((own) => own.name)].flatMap(matesOf))
      concerned.left.add(name);
    for (const { party, agent } of named('newCapacities', newCapacities))
      for (const name of leavingWith(data, party, agent).names) concerned.right.add(name);
  }

  function requirePossible([l, r]: Pair): void {
    const leaver = gone.left.has(l) ? l : gone.right.has(r) && r;
    const fault =
      l === r && solver.terms.partners === 'left'
        ? 'are one person'
        : forbidden.has(keyOf([l, r]))
          ? 'are also forbidden'
          : leaver && `${quote(leaver)} has withdrawn`;
    if (fault)
      throw errorOf(
        'contradiction',
        { field: 'pin' },
        `${quote(l)} and ${quote(r)} are pinned, but ${fault}. Remove one of the two rules.`,
      );
  }
}
