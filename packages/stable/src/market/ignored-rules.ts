// Each layer honours some rules and not others. One that is given another says so, and names the calls that honour it.
import { quote } from '../error.js';
import { type Message, messageOf } from '../message.js';
import { type SideInput, SIDES } from './input.js';
import { Market } from './market.js';

const CONSTRAINED = 'createConstrainedMarket and solveConstrained';

/** A market by name or by index, with whatever else it may hold. */
interface AnyInput {
  readonly left?: {
    readonly teams?: unknown;
    readonly couples?: unknown;
    readonly minimums?: unknown;
    readonly friends?: unknown;
    readonly apart?: unknown;
  };
  readonly right?: AnyInput['left'] & { readonly preferences?: unknown; readonly sections?: unknown };
  readonly formulas?: unknown;
  readonly limits?: unknown;
  readonly supervisors?: unknown;
  readonly roommates?: unknown;
  readonly vetoed?: readonly (readonly [number, number])[];
}

/** Whether a list or a map holds anything but zeros. */
const holdsAny = (value: unknown) =>
  (value instanceof Map ? [...value.values()] : Object.values(value ?? {})).some(Boolean);

/** The fields of a market by name, and of its sides. */
const FIELDS = ['$schema', 'left', 'right', 'roommates', 'supervisors', 'limits', 'formulas'];
const SIDE_FIELDS = [
  'name',
  'preferences',
  'capacities',
  'minimums',
  'attributes',
  'teams',
  'couples',
  'friends',
  'apart',
  'sections',
  'sectionOrder',
];

/** The rules that a market can state, each with the calls that honour it besides `solveMarket`. */
const MARKET_RULES = {
  teams: { isIn: ({ left }) => holdsAny(left?.teams), calls: CONSTRAINED },
  couples: { isIn: ({ left }) => holdsAny(left?.couples), calls: CONSTRAINED },
  minimums: {
    isIn: ({ left, right }) => holdsAny(left?.minimums) || holdsAny(right?.minimums),
    calls: CONSTRAINED,
  },
  limits: { isIn: ({ limits }) => holdsAny(limits), calls: CONSTRAINED },
  supervisors: {
    isIn: ({ supervisors }) => holdsAny(supervisors),
    calls: 'createProjectMarket and solveProjects',
  },
  roommates: { isIn: ({ roommates }) => Boolean(roommates), calls: 'createGroup and solveRoommates' },
  friends: { isIn: ({ left }) => holdsAny(left?.friends), calls: undefined },
  apart: { isIn: ({ left }) => holdsAny(left?.apart), calls: undefined },
  sections: { isIn: ({ right }) => holdsAny(right?.sections), calls: undefined },
  formulas: { isIn: ({ formulas }) => holdsAny(formulas), calls: undefined },
} satisfies Record<string, { isIn: (input: AnyInput) => boolean; calls: string | undefined }>;

export type MarketRule = keyof typeof MARKET_RULES;

/** The options of a round that change its market. */
export const MARKET_OPTIONS = [
  'without',
  'pin',
  'forbid',
  'newCapacities',
  'newLists',
  'limit',
  'limits',
  'minimums',
  'seats',
  'unlisted',
  'roommates',
  'leftSeats',
  'allow',
  'priority',
  'preference',
  'score',
  'sections',
];

/** Values that ask for nothing. */
const NOTHING: unknown[] = [undefined, false, 'unacceptable'];

/** `what` completes "… does not honour". */
export function ignoredRule(caller: string, rule: string, what: string, otherCalls?: string): Message {
  const calls = `solveMarket from @rsm/round${otherCalls ? `, or ${otherCalls}` : ''}`;
  const text = `${caller} does not honour ${what}, so the result may go against that. Call ${calls}.`;
  return messageOf('ignored-rule', undefined, text, { values: [rule] });
}

/** Warnings for the options that only a round applies to its market. `inForce` has those that the market was built with. */
export function ignoredOptions(
  caller: string,
  options: object,
  inForce: Record<string, unknown> = {},
): Message[] {
  return Object.entries(options)
    .filter(
      ([name, value]) => MARKET_OPTIONS.includes(name) && !NOTHING.includes(value) && value !== inForce[name],
    )
    .map(([name]) => ignoredRule(caller, name, `the option "${name}"`));
}

/** Warnings for the fields of an object that are not among those `known`. `at` is its path, such as "left.". */
export function unknownFields(object: object | undefined, known: readonly string[], at = ''): Message[] {
  return Object.entries(object ?? {})
    .filter(([name, value]) => value !== undefined && !known.includes(name))
    .map(([name]) =>
      messageOf(
        'unknown-field',
        undefined,
        `${quote(at + name)} is not known here, and has no effect. Correct or remove it.`,
        { values: [name] },
      ),
    );
}

/** Warnings for what a market by name holds that nothing reads: unknown fields, and right lists beside supervisors. */
export function unreadFields(market: object): Message[] {
  const json = market as AnyInput;
  const hasRightLists = Object.values(json.right?.preferences ?? {}).some((list) => list?.length > 0);
  const text =
    "With supervisors, only they rank the students, so the right side's own lists are not read. Remove them.";
  return [
    ...unknownFields(json, FIELDS),
    ...SIDES.flatMap((side) => unknownFields(json[side], SIDE_FIELDS, `${side}.`)),
    ...(hasRightLists && holdsAny(json.supervisors)
      ? [messageOf('lists-beside-supervisors', undefined, text)]
      : []),
  ];
}

/** What a builder honours: rules in its input, and the options that it has applied. */
export interface Honoured {
  readonly rules?: readonly MarketRule[];
  readonly options?: Record<string, unknown>;
  /** Other warnings to add. */
  readonly more?: readonly Message[];
}

/** The market that a builder made, with a warning for each rule in its input and its options that it does not honour. */
export function withIgnoredRules<M extends Market>(
  caller: string,
  market: M,
  input: object,
  options: object,
  honoured: Honoured = {},
): M {
  const more = [
    ...ignoredRules(caller, input, market, honoured.rules),
    ...ignoredOptions(caller, options, honoured.options),
    ...(honoured.more ?? []),
  ];
  if (more.length === 0) return market;
  const { left, right, tieBreaking, messages, unfiltered } = market;
  const rosters = { left: left.roster, right: right.roster };
  return new Market(rosters, { left, right }, tieBreaking, [...messages, ...more], unfiltered) as M;
}

function ignoredRules(
  caller: string,
  input: AnyInput,
  market: Market,
  honoured: readonly MarketRule[] = [],
): Message[] {
  const messages = (Object.keys(MARKET_RULES) as MarketRule[])
    .filter((rule) => !honoured.includes(rule) && MARKET_RULES[rule].isIn(input))
    .map((rule) =>
      market.isGroup
        ? honouredByNone(rule, `${rule} among roommates`)
        : ignoredRule(caller, rule, `the market's ${rule}`, MARKET_RULES[rule].calls),
    );
  if (input.vetoed?.some(([l, r]) => market.position('left', l, r) >= 0))
    messages.push(ignoredRule(caller, 'vetoed', 'the vetoed pairs', 'forbid'));
  for (const rule of ['teams', 'couples'] as const)
    if (holdsAny(input.right?.[rule])) messages.push(honouredByNone(rule, `${rule} on the right side`));
  return messages;
}

function honouredByNone(rule: string, what: string): Message {
  const text = `No call honours ${what}, so the result may go against them. Remove them.`;
  return messageOf('ignored-rule', undefined, text, { values: [rule] });
}

/** A side's lists and seats alone, for a caller that honours its rules itself. */
export function withoutRules<S extends SideInput>({
  name,
  names,
  preferences,
  tiers,
  capacities,
  lots,
}: S): Pick<S, keyof SideInput> {
  return { name, names, preferences, tiers, capacities, lots } as Pick<S, keyof SideInput>;
}
