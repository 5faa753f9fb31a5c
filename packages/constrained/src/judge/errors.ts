import type { ErrorEntry, ErrorModel } from '@rsm/robust';
import { distributionOf, parseFraction, wholeWeights } from '@rsm/robust/internal';
import { RsmError, type SideName, SIDES } from '@rsm/stable';
import { errorOf, quote } from '@rsm/stable/internal';
import { agentsOf, countMoves, listedMove, type Move, type TiedErrors } from '@rsm/ties/internal';
import type { Model } from '../model/model.js';
import { chooserName, entryName } from '../model/names.js';

/** An error model bound to the choosers' lists. A team's or a couple's list is one list, and any member's name means it. */
export function errorsIn(model: Model, errors: ErrorModel): TiedErrors {
  const { lists, source } = model;
  if (errors?.kind !== 'listed') {
    const { total, rounded, moves } = distributionOf(source.market, errors, (sides) =>
      countMoves(lists, sides),
    );
    return { total, rounded, listed: new Map(), builtIn: { ...moves!, ...agentsOf(lists, moves!.sides) } };
  }
  if (errors.entries.some((entry) => entry.left ?? entry.right))
    throw new RsmError(
      'Scenarios cannot be combined with teams, couples or limits. List shifts in their place.',
      'RSM_UNSUPPORTED',
    );
  const refusal = (i: number) => (text: string) =>
    errorOf('bad-error-entry', { field: errors.entries[i].source ?? `Error entry ${i + 1}` }, text);
  const { weights, total, rounded } = wholeWeights(
    errors.entries.map(({ weight }, i) => {
      const fraction = parseFraction(weight);
      if (!fraction) throw refusal(i)(`the weight is ${quote(weight)}: expected a number, 0 or more.`);
      return fraction;
    }),
  );
  const listed = new Map<number, Move[]>();
  errors.entries.forEach((entry, i) => {
    if ((entry.agent ?? entry.move ?? entry.above ?? entry.below) === undefined) return;
    const { chooser, half, anchor } = shiftOf(model, entry, refusal(i));
    const move = listedMove(lists, half, anchor, entry.above !== undefined, weights[i]);
    if (move) listed.set(chooser, [...(listed.get(chooser) ?? []), move]);
  });
  return { total, rounded, listed };
}

function shiftOf(
  model: Model,
  { side, agent, move, above, below }: ErrorEntry,
  refuse: (text: string) => RsmError,
) {
  if (agent === undefined || move === undefined || (above === undefined) === (below === undefined))
    throw refuse('a shift needs "agent", "move", and exactly one of "above" and "below".');
  const { start, groupStart, firstAdded } = model.lists;
  const fitting = (side ? [side] : SIDES).flatMap((own) => {
    const chooser = chooserNamed(model, own, String(agent));
    const names = Array.from(
      { length: chooser < 0 ? 0 : groupStart[firstAdded![chooser]] - start[chooser] },
      (_, at) => entryName(model, chooser, at),
    );
    const [half, anchor] = [move, above ?? below].map((name) => names.indexOf(String(name)));
    return half < 0 || anchor < 0
      ? []
      : { chooser, half: start[chooser] + half, anchor: start[chooser] + anchor };
  });
  if (fitting.length > 1) throw refuse(`${quote(agent)} is on both sides. Add "side": left or right.`);
  if (fitting.length === 0)
    throw refuse(
      `${quote(move)} and ${quote(above ?? below)} are not both on the list of ${quote(agent)}. A team's list holds only what is open to all its members, and a couple's holds pairs, written "A + B".`,
    );
  if (fitting[0].half === fitting[0].anchor)
    throw refuse(
      `${quote(move)} cannot move past itself in the list of ${quote(chooserName(model, fitting[0].chooser))}. Name another entry.`,
    );
  return fitting[0];
}

function chooserNamed({ source, parties, rankers, lists }: Model, side: SideName, name: string): number {
  if (side === 'left') return parties.partyOf[source.market.left.indexOf(name)] ?? -1;
  const at = rankers.order.indexOf(rankers.side.indexOf(name));
  return at < 0 ? -1 : lists.leftCount + at;
}
