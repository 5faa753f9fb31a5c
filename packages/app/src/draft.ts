import type { Outcome, Round } from '@rsm/round';
import type { Answer, Message } from '@rsm/round/internal';

/** What a file can be to a round. Several on the right are one for each right agent. */
export const FILE_ROLES = {
  left: 'The applicants, or the whole market',
  right: 'Those who take them',
  capacities: 'Their capacities',
  supervisors: 'The supervisors',
  leftCapacities: "The applicants' capacities",
  limits: 'Limits, agent by agent',
  errorsFile: 'A list of possible errors',
  pin: 'Pinned pairs',
  forbid: 'Forbidden pairs',
  near: 'An earlier matching',
} as const;

export type FileRole = keyof typeof FILE_ROLES;

export interface DraftFile {
  /** It changes whenever the bytes do. */
  readonly id: string;
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly role: FileRole;
}

export type Options = Partial<Omit<Round, 'market'>>;

/** All that the user has given. It never changes, so undoing is going back to an earlier one. */
export interface Draft {
  readonly files: readonly DraftFile[];
  readonly options: Options;
  /** What there was to say when it was opened from a saved round. */
  readonly opening?: readonly Message[];
  /** The pairs, and everyone unplaced, before the last late change. */
  readonly before?: readonly { left: string; right?: string }[];
}

export const EMPTY: Draft = { files: [], options: {} };

/** An option that is set stands in for the file of the same role. */
export function roundOf({ files, options }: Draft): Round {
  const named = (role: FileRole) => files.filter((file) => file.role === role).map(({ name }) => name);
  const others = files
    .filter(({ role }) => role !== 'left' && role !== 'right')
    .map(({ role, name }) => [role, name]);
  const set = Object.entries(options).filter(
    ([key, value]) => value !== undefined && !(key === 'errors' && named('errorsFile').length > 0),
  );
  return { market: [...named('left'), ...named('right')], ...Object.fromEntries([...others, ...set]) };
}

export function withOptions(draft: Draft, options: Options): Draft {
  return { ...draft, options: { ...draft.options, ...options } };
}

/** A search that was stopped cannot be repeated. Staying near its result, with no search, gives that result. */
export function repeating({ matching, cutShort, goals }: Outcome): Options | undefined {
  return cutShort ? { near: matching, effort: 0, goals: goals && ['unmoved'] } : undefined;
}

/** The draft without an earlier result to stay near, or to repeat. */
export function afresh(draft: Draft): Draft {
  const isRepeat = draft.options.effort === 0;
  return withOptions(draft, { near: undefined, ...(isRepeat && { effort: undefined, goals: undefined }) });
}

/** The draft after a late change, which remembers the outcome before it and, if `isNear`, stays near that. */
export function changed(draft: Draft, options: Options, outcome?: Outcome, isNear = true): Draft {
  if (!outcome) return withOptions(draft, options);
  return {
    ...withOptions(afresh(draft), { ...options, near: isNear ? outcome.matching : undefined }),
    before: rowsOf(outcome),
  };
}

export const rowsOf = ({ matching, unmatched }: Outcome): NonNullable<Draft['before']> => [
  ...matching.map(([left, right]) => ({ left, right })),
  ...unmatched.left.map((left) => ({ left })),
];

export function answered(
  draft: Draft,
  { columns = [], blanks = [], same = [], header = [], ...rest }: Answer['options'],
): Draft {
  const { column = [], blank = [] } = draft.options;
  // A rule that is given again moves to the end, where it overrules the others.
  return withOptions(draft, {
    ...rest,
    column: [...column.filter((rule) => !columns.includes(rule)), ...columns],
    blank: [...blank, ...blanks],
    ...(same.length > 0 && { same: [...(draft.options.same ?? []), ...same] }),
    ...(header.length > 0 && { header: [...(draft.options.header ?? []), ...header] }),
  });
}

const HINTS: [RegExp, FileRole][] = [
  [/capacit|seats|quota/i, 'capacities'],
  [/^limits?\b/i, 'limits'],
  [/supervisor|staff|lecturer/i, 'supervisors'],
  [/error|scenario/i, 'errorsFile'],
  [/^pin(s|ned)?\b/i, 'pin'],
  [/^forbid/i, 'forbid'],
  [/student|applicant|resident|mentee|candidate|form|response|left/i, 'left'],
  [/project|lab|hospital|cent(re|er)|school|mentor|right/i, 'right'],
];

/** A file of a name that is here already takes its place. A new one gets the role that its name suggests, or the next free one. */
export function withFiles(draft: Draft, added: readonly Pick<DraftFile, 'name' | 'bytes'>[]): Draft {
  const files = [...draft.files];
  const hintOf = (name: string) => HINTS.find(([pattern]) => pattern.test(name))?.[1];
  for (const file of added.toSorted((a, b) => +!hintOf(a.name) - +!hintOf(b.name))) {
    const at = files.findIndex(({ name }) => name === file.name);
    const isFree = (role: FileRole | undefined) =>
      role !== undefined && !files.some((other) => other.role === role);
    const role = files[at]?.role ?? [hintOf(file.name), 'left' as const].find(isFree) ?? 'right';
    files[at < 0 ? files.length : at] = { ...file, role, id: newId() };
  }
  return { ...draft, files, opening: undefined };
}

export const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');
