// Formulas, sections, friends and joined tables, in words.
import type { Allocation, ColumnValue, PriorityComparison, PriorityValue, RoundFacts } from '@rsm/round';
import { counted, formatCount, joined, listed, mention } from './wording.js';

/** A formula has quotes of its own, so it stands between backticks. */
export const inBackticks = (formula: string): string => `\`${formula.replace(/\s+/g, ' ').trim()}\``;

/** Whether a formula may hold an applicant's name, which is not for the others to read. */
export const namesApplicants = (formula: string): boolean => /left\.name/i.test(formula);

/** "Year is 8, and Years is 9-10". */
export const valuesInWords = (values: readonly ColumnValue[]): string =>
  values
    .map(({ column, value }) => `${column} is ${value === '' ? 'empty' : value.replace(/\s+/g, ' ')}`)
    .join(', and ');

/** Three decimals tell distances apart to the metre. */
function priorityInWords(value: PriorityValue['value'], decimals = 3): string {
  if (typeof value === 'number') return String(Number(value.toFixed(decimals)));
  return typeof value === 'boolean' ? (value ? 'yes' : 'no') : (value ?? 'none');
}

/** "Group = section: yes; Mark: 71". */
export const prioritiesInWords = (values: readonly PriorityValue[]): string =>
  values.map(({ priority, value }) => `${priority}: ${priorityInWords(value)}`).join('; ');

/** The priority that set an applicant below the last one admitted: the first in which the two differ. */
export function comparisonInWords({ cutoff, own }: PriorityComparison, applicant: string): string {
  const at = Math.max(
    0,
    own.findIndex(({ value }, i) => value !== cutoff[i].value),
  );
  const values = [cutoff[at].value, own[at].value];
  const decimals = priorityInWords(values[0]) === priorityInWords(values[1]) ? 9 : 3;
  const [last, their] = values.map((value) => priorityInWords(value, decimals));
  return `By ${inBackticks(own[at].priority)}, the last one admitted has ${last}, and ${applicant} has ${their}.${at > 0 ? ' No earlier priority sets them apart.' : ''}`;
}

/** A line for each rule, that confirms it. Lists stop after `most` items. */
export function columnSentences(known: RoundFacts & Allocation, most: number): string[] {
  const { market, rules, unanswered, incomplete, friends, apart, allowed = [], cutoffs, placed } = known;
  const person = (name: string) => mention(market, 'left', name);
  const pairsOf = (count: number, what: string) =>
    `${counted(count, 'pair')} ${what} ${count === 1 ? 'is' : 'are'}`;
  const { priority = [], preference = [], makesLists } = rules?.formulas ?? {};
  const inOrder = (formulas: readonly string[]) => formulas.map(inBackticks).join(', then ');
  return [
    unanswered &&
      (unanswered.length === 0
        ? 'Everyone in the joined tables has answered.'
        : `${counted(unanswered.length, 'has', 'have')} not answered: ${listed(unanswered.map(person), most)}.`),
    incomplete &&
      (incomplete.length === 0
        ? 'All who are placed have as many places as they may.'
        : `${counted(incomplete.length, 'has', 'have')} fewer places than they may: ${listed(
            incomplete.map(({ name, held, seats }) => `${person(name)} (${held} of ${seats})`),
            most,
          )}.`),
    ...allowed.map(({ formula, ruledOut, exceptions }) => {
      const holds =
        exceptions === 0
          ? 'holds for every pair'
          : `holds for all but ${formatCount(exceptions)} of the ${counted(placed, 'pair')}, where a pin overrules it`;
      return `${inBackticks(formula)} ${holds}.${makesLists ? '' : ` It ruled out ${counted(ruledOut, 'choice')}.`}`;
    }),
    preference.length > 0 &&
      `${makesLists ? `The lists of the ${market.left.label} are made by` : `Choices that the ${market.left.label} tied go by`} ${inOrder(preference)}.`,
    priority.length > 0 &&
      `Priority goes by ${inOrder(priority)}.${cutoffs?.length ? ` The rosters give ${counted(cutoffs.length, 'cutoff')}.` : ''}`,
    rules?.sections === 'ordered' && "Everyone tries a place's sections in the order written.",
    friends && `${formatCount(friends.together)} of ${pairsOf(friends.pairs, 'of friends')} together.`,
    friends?.parted.length &&
      `These friends could not be kept together: ${listed(
        friends.parted.map((pair) => joined(pair.map(person))),
        most,
      )}.`,
    friends?.unreturned.length &&
      `${counted(friends.unreturned.length, 'wish for a friend was', 'wishes for a friend were')} not returned, and had no effect: ${listed(
        friends.unreturned.map(([one, other]) => `${person(one)} for ${person(other)}`),
        most,
      )}.`,
    apart && `${formatCount(apart.kept)} of ${pairsOf(apart.pairs, 'to keep apart')} apart.`,
  ].filter((sentence) => typeof sentence === 'string');
}

/** For the list of a round's rules. A formula that goes by people's names is not shown to a `reader`. */
export function columnRules({ rules, market }: RoundFacts, reader: string | undefined): string[] {
  const { allow = [], priority = [], preference = [], score, makesLists } = rules?.formulas ?? {};
  const shown = (formula: string) =>
    reader !== undefined && namesApplicants(formula)
      ? 'a rule about single applicants'
      : inBackticks(formula);
  const inOrder = (formulas: readonly string[]) =>
    `${formulas.map(shown).join(', then by ')}, with high before low, and true before false`;
  return [
    ...allow.map((formula) => `A pair must meet ${shown(formula)}.`),
    priority.length > 0 && `Among equals, the ${market.right.label} go by ${inOrder(priority)}.`,
    makesLists && `The ${market.left.label} gave no lists, and accept all that the rules allow.`,
    preference.length > 0 && `Among equal choices, the ${market.left.label} go by ${inOrder(preference)}.`,
    score !== undefined && `A pair's points are ${shown(score)}.`,
    rules?.sections &&
      `To choose a place is to choose all of its sections${rules.sections === 'ordered' ? ', which are tried in order' : ''}. Nobody gets two of them.`,
    rules?.friends && 'Friends who name each other stay together, and stand as high as the lowest of them.',
  ].filter((sentence) => typeof sentence === 'string');
}
