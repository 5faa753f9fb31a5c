import { changeWords } from '@rsm/report/internal';
import { type LateChange, takeBack, withChanges } from '@rsm/round';
import { type Draft, type Options, withOptions } from './draft.js';

/** A change as it is listed, and how to take it back. */
export interface Listed {
  readonly words: string;
  readonly undone: (draft: Draft) => Draft;
}

/** Once a round is published, a change goes in its log. Before that, it is one of its rules, and a withdrawal ends a pin. */
export function withChange(draft: Draft, change: LateChange): Draft {
  const { options } = draft;
  if (options.editions) return { ...draft, options: withChanges(options, [change]) };
  const merged = Object.entries(change).map(([field, value]) => {
    const old = options[field as keyof Options];
    if (!Array.isArray(value)) return [field, { ...(old as object), ...value }];
    const all = [...(Array.isArray(old) ? old : []), ...value];
    return [field, [...new Map(all.map((item) => [JSON.stringify(item), item])).values()]];
  });
  const leavers = new Set(change.without?.map((name) => name.replace(/^\w+:/, '')));
  const pin =
    Array.isArray(options.pin) &&
    leavers.size > 0 &&
    options.pin.filter((pair) => !pair.some((name: string) => leavers.has(name)));
  return withOptions(draft, { ...Object.fromEntries(merged), ...(pin && { pin }) });
}

/** The changes since the last publication, oldest first. */
export function loggedChanges({ options }: Draft): Listed[] {
  const logOf = ({ editions }: Options) => editions?.at(-1)!.changes ?? [];
  return logOf(options)
    .filter((change) => (change.edited ?? change.options) === undefined)
    .map((change) => ({
      words: changeWords(change),
      undone(draft) {
        const at = logOf(draft.options).indexOf(change);
        return at < 0
          ? draft
          : withoutFiles({ ...draft, options: takeBack(draft.options, at + 1) }, change.add);
      },
    }));
}

/** The withdrawals, pins and the like that are among the round's rules. */
export function exceptions({ options }: Draft): Listed[] {
  const items = (field: 'without' | 'pin' | 'forbid' | 'add') => {
    const listOf = (some: Options): readonly unknown[] => (Array.isArray(some[field]) ? some[field] : []);
    return listOf(options).map((item): Listed => {
      const change: LateChange = { [field]: [item] };
      return {
        words: changeWords(change),
        undone: (draft) =>
          withoutFiles(
            withOptions(draft, { [field]: listOf(draft.options).filter((other) => other !== item) }),
            change.add,
          ),
      };
    });
  };
  const entries = (field: 'newCapacities' | 'newLists') =>
    Object.entries(options[field] ?? {}).map(([name, value]): Listed => ({
      words: changeWords({ [field]: { [name]: value } }),
      undone(draft) {
        const others = Object.entries(draft.options[field] ?? {}).filter(([other]) => other !== name);
        return withOptions(draft, { [field]: Object.fromEntries(others) });
      },
    }));
  return [
    ...items('without'),
    ...items('add'),
    ...entries('newCapacities'),
    ...entries('newLists'),
    ...items('pin'),
    ...items('forbid'),
  ];
}

function withoutFiles(draft: Draft, names: readonly string[] = []): Draft {
  return { ...draft, files: draft.files.filter(({ name }) => !names.includes(name)) };
}
