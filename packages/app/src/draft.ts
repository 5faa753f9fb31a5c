import type { Outcome, Round } from '@rsm/round';
import type { Message, Remedy } from '@rsm/round/internal';
import { titledPairs } from '@rsm/report/internal';

/** What a file can be to a round. Several on the right are one for each right agent. A `late` one is named by a change, and a `joined` one by an option. */
export const FILE_ROLES = {
  left: 'The applicants, or everything',
  right: 'Those who take them',
  capacities: 'Their capacities',
  supervisors: 'The supervisors',
  leftCapacities: "The applicants' capacities",
  limits: 'Limits, place by place',
  errorsFile: 'A list of possible errors',
  pin: 'Pinned pairs',
  forbid: 'Forbidden pairs',
  near: 'An earlier result',
  late: 'Part of a late change',
  joined: 'More columns, by name',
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
  readonly isExample?: boolean;
}

export const EMPTY: Draft = { files: [], options: {} };

/** An option that is set stands in for the file of the same role. */
export function roundOf({ files, options }: Draft): Round {
  const named = (role: FileRole) => files.filter((file) => file.role === role).map(({ name }) => name);
  const others = files
    .filter(({ role }) => !['left', 'right', 'late', 'joined'].includes(role))
    .map(({ role, name }) => [role, name]);
  const set = Object.entries(options).filter(
    ([key, value]) => value !== undefined && !(key === 'errors' && named('errorsFile').length > 0),
  );
  return {
    market: [...named('left'), ...named('right')],
    ...Object.fromEntries([...others, ...set]),
    ...(options.leftFiles && { leftFiles: named('left').length }),
  };
}

export function withOptions(draft: Draft, options: Options): Draft {
  return { ...draft, options: { ...draft.options, ...options } };
}

/** A search that was stopped cannot be repeated. Staying near its pairs, with no search, gives those pairs. */
export function keeping(pairs: Outcome['matching'], hasGoals: boolean): Options {
  return { near: pairs, effort: 0, prove: undefined, goals: hasGoals ? ['unmoved'] : undefined };
}

export function repeating(outcome: Outcome): Options | undefined {
  const { cutShort, goals, published } = outcome;
  return cutShort && !published ? keeping(titledPairs(outcome), goals !== undefined) : undefined;
}

export const isRepeat = ({ options }: Draft): boolean => options.effort === 0 && options.near !== undefined;

/** The draft without an earlier result to stay near, or to repeat. */
export function afresh(draft: Draft): Draft {
  return withOptions(draft, {
    near: undefined,
    ...(isRepeat(draft) && { effort: undefined, goals: undefined }),
  });
}

/** The draft after a remedy. An item that a list is given again moves to its end, where it overrules the others. */
export function remedied(draft: Draft, change: NonNullable<Remedy['change']>): Draft {
  const options: Record<string, unknown> = { ...draft.options };
  for (const [field, value] of Object.entries(change)) {
    const old = options[field];
    const isAdded = Array.isArray(old) && Array.isArray(value);
    options[field] = isAdded
      ? [...old.filter((item) => !value.includes(item)), ...value]
      : (value ?? undefined);
  }
  return { ...draft, options, files: draft.files.filter(({ role }) => change[role] !== null) };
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

/**
 * A file of a name that is here already takes its place, and any file that of the whole example. A new one gets the role that
 * its name suggests, or the next free one.
 */
export function withFiles(given: Draft, added: readonly Pick<DraftFile, 'name' | 'bytes'>[]): Draft {
  const draft = given.isExample ? EMPTY : given;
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
