// How a command's flags change its round.
import { type LateChange, type Round, takeBack, withChanges } from '@rsm/round';
import { hasOldLog, keepsPlaces, lastByName, overridden, RsmError, withSettings } from '@rsm/round/internal';
import { type RoundFlags, typedFlags } from './flags.js';
import { warn } from './terminal.js';

/** The round with the flags laid over it. Once it is published, some of them are changes for its log. */
export function withFlags(round: Round, flags: RoundFlags): Round {
  const { newSeats, takeBack: numbers = [], pin, forbid, ...rest } = flags;
  // The last goes first, so that each number means what it did.
  const base = [...new Set(numbers)].sort((a, b) => b - a).reduce(withoutChange, round);
  if (!base.editions) {
    const newCapacities = newSeats && lastByName([...Object.entries(base.newCapacities ?? {}), ...newSeats]);
    return overridden(base, {
      ...rest,
      pin: onlyFile('pin', pin),
      forbid: onlyFile('forbid', forbid),
      newCapacities,
    });
  }
  if (rest.near !== undefined)
    throw new RsmError('A published round stays near its published pairs. Remove --near.');
  if (hasOldLog(base) && keepsPlaces(flags.late))
    throw new RsmError(
      `The changes in this round have no stored result, so --late ${flags.late} would make them anew. First run \`rsm solve ROUND --save ROUND\`, which stores it.`,
    );
  const options = { ...rest, without: undefined, add: undefined };
  const result = overridden(withSettings(base), options);
  const changes = changesIn(flags, keepsPlaces(result.late));
  const { changes: log = [] } = base.editions.at(-1)!;
  if (flags.late && changes.length === 0 && (log.at(-1)?.result?.late ?? flags.late) !== flags.late)
    warn([
      `--late holds for changes still to come. Those that were saved keep their results. To make one again, use --take-back with its number, and give it anew.`,
    ]);
  const remade = round
    .editions!.at(-1)!
    .changes?.filter((_, at) => at >= Math.min(...numbers) && !numbers.includes(at + 1));
  const rule = result.late ?? 'rematch';
  if (remade?.some((change) => !change.options && (change.result?.late ?? rule) !== rule))
    warn([
      `The changes after one that is taken back are made again under --late ${rule}, though some were saved under another rule.`,
    ]);
  return withChanges(result, changes);
}

/** The flags with their files as a round names them. */
export function namedFiles({ pin = [], forbid = [], add = [], ...rest }: RoundFlags): Partial<Round> {
  return { ...rest, add: [...add, ...pin, ...forbid] };
}

/** Under `rematch` all changes are solved at once, and are logged kind by kind. Under the other rules their order matters. */
function changesIn(
  { without = [], add = [], newSeats = [], forbid = [], pin = [] }: RoundFlags,
  asTyped: boolean,
): LateChange[] {
  const byFlag = new Map<string, LateChange[]>([
    ['without', without.map((name) => ({ without: [name] }))],
    ['add', add.map((file) => ({ add: [file] }))],
    ['newSeats', newSeats.map(([name, seats]) => ({ newCapacities: { [name]: seats } }))],
    ['forbid', forbid.map((file) => ({ forbid: file }))],
    ['pin', pin.map((file) => ({ pin: file }))],
  ]);
  return asTyped
    ? typedFlags.flatMap((flag) => byFlag.get(flag)?.shift() ?? [])
    : [...byFlag.values()].flat();
}

function withoutChange(round: Round, number: number): Round {
  const { edited, options } = round.editions?.at(-1)!.changes?.[number - 1] ?? {};
  if (edited)
    throw new RsmError(
      `Change ${number} is an edit of ${edited}. To take it back, put the file back as it was.`,
    );
  if (options)
    throw new RsmError(
      `Change ${number} is one of options: ${options.join(', ')}. To take it back, set them as they were.`,
    );
  return takeBack(round, number);
}

function onlyFile(flag: string, files: readonly string[] = []): string | undefined {
  if (new Set(files).size <= 1) return files[0];
  throw new RsmError(
    `--${flag} is given twice, as ${files[0]} and as ${files.find((file) => file !== files[0])}. A round that is not published has one such file, so put all the pairs in one.`,
  );
}
