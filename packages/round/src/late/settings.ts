// A rule or an option that changes after publication is a change too. To notice one, an edition keeps a digest of each.
import { hashText } from '@rsm/matching/internal';
import { FIELD_NAMES } from '../round/fields.js';
import { PATH_FIELDS } from '../round/paths.js';
import { type Edition, type LateChange, type Round, withDefaults } from '../round/round.js';

type Settings = NonNullable<Edition['settings']>;

/** These say how long to search, what later changes may do, or what is stored. None asks another question. */
const NO_SETTINGS: readonly (keyof Round)[] = [
  'effort',
  'prove',
  'timeLimit',
  'searchVersion',
  'everyMinimum',
  'late',
  'near',
  'settled',
  'checksums',
  'editions',
  'embedded',
];

/** Field → its digest. Paths change when a round is moved, so they count only by their number. Checksums cover their files. */
export function settingsOf(round: Round): Settings {
  const spelt = withDefaults(round);
  const digestOf = (name: keyof Round) => {
    const value = spelt[name];
    const isPath = typeof value === 'string' && PATH_FIELDS.some((field) => field === name);
    const plain = isPath
      ? 'file'
      : name === 'market' || name === 'add' || name === 'join'
        ? spelt[name]!.length
        : value;
    // YAML gives back some numbers as text.
    const text = JSON.stringify(plain, (_, part) => (typeof part === 'number' ? String(part) : part));
    return (hashText(text, 0) >>> 0).toString(36);
  };
  const isSet = (name: keyof Round) =>
    JSON.stringify(spelt[name] ?? false).match(/^(false|\[\]|\{\})$/) === null;
  return Object.fromEntries(
    FIELD_NAMES.filter((name) => !NO_SETTINGS.includes(name) && isSet(name)).map((name) => [
      name,
      digestOf(name),
    ]),
  );
}

/** The round whose last edition knows its settings. One that was published without them is taken to have those that it now has. */
export function withSettings(round: Round): Round {
  const edition = round.editions?.at(-1);
  if (!edition || edition.settings) return round;
  return { ...round, editions: round.editions!.with(-1, { ...edition, settings: settingsOf(round) }) };
}

/**
 * The change that names the settings which differ from those last logged, if any do. `planned` is the round with its tables'
 * plans spelled out, as it would be saved. A field that is the same in either form has not changed.
 */
export function changeOfSettings(
  stored: Round,
  planned: Round,
  log: readonly LateChange[],
): LateChange | undefined {
  const logged = log.findLast(({ settings }) => settings)?.settings ?? stored.editions!.at(-1)!.settings;
  if (!logged) return undefined;
  const [asStored, settings] = [settingsOf(stored), settingsOf(planned)];
  const options = FIELD_NAMES.filter(
    (name) => logged[name] !== asStored[name] && logged[name] !== settings[name],
  );
  return options.length > 0 ? { options, settings } : undefined;
}
