import type { ColumnRules } from '@rsm/columns/internal';
import type { Market } from '@rsm/matching';
import { quote, withOnly } from '@rsm/matching/internal';
import type { Inputs } from '../inputs.js';
import type { PairList } from '../pairs.js';

/** The market without the pairs that a formula rules out. A pin overrules the formula. Its agents must be those of the data. */
export function withAllowedPairs(
  market: Market<string>,
  columns: ColumnRules | undefined,
  pins: PairList,
  inputs: Inputs,
): Market<string> {
  if (!columns?.tests.length) return market;
  const { left, right } = market;
  const exceptions = pins
    .map(([l, r]) => [left.indexOf(l), right.indexOf(r)])
    .filter(([l, r]) => !columns.allows(l, r));
  if (exceptions.length > 0) {
    const [l, r] = exceptions[0];
    const more = exceptions.length > 1 ? ` So do ${exceptions.length - 1} more like it.` : '';
    inputs.warn(
      'pin-against-rule',
      `${quote(left.nameOf(l))} is pinned to ${quote(right.nameOf(r))}, which \`${columns.ruleAgainst(l, r)!.formula}\` does not allow. The pin holds.${more}`,
    );
  }
  const pinned = new Set(exceptions.map(([l, r]) => l * right.size + r));
  const allowed = withOnly(market, (l, r) => columns.allows(l, r) || pinned.has(l * right.size + r));
  warnOfBarredPlace(market, allowed, columns, inputs);
  return allowed;
}

/** So many applicants, of whom a formula allows none, suggest a cell that was not meant as it was read. */
const SUSPICIOUS = 3;

function warnOfBarredPlace(
  given: Market<string>,
  allowed: Market<string>,
  columns: ColumnRules,
  inputs: Inputs,
): void {
  const { ofPlace, places } = columns.sections;
  const barred = [...places.keys()].filter(
    (place) =>
      given.right.listLength(ofPlace[place][0]) >= SUSPICIOUS &&
      ofPlace[place].every((r) => allowed.right.listLength(r) === 0),
  );
  if (barred.length === 0) return;
  const [r] = ofPlace[barred[0]];
  const [l] = given.right.list(r);
  const { formula, values } = columns.ruleAgainst(l, r)!;
  const cells = values.map(({ column, value }) => `${column} is ${quote(value)}`).join(', and ');
  const more = barred.length > 1 ? ` (${barred.length - 1} more like it.)` : '';
  inputs.warn(
    'nobody-allowed',
    `Nobody who listed ${quote(places[barred[0]])} is allowed there. For ${quote(given.left.nameOf(l))}, \`${formula}\` fails${cells && `, since ${cells}`}. Check that this is meant.${more}`,
    { values: barred.map((place) => places[place]) },
  );
}
