/** The words of a heading or key, in lower case: "residentPrefs" and "Resident_prefs" are alike. */
export function wordsOf(label: string): string {
  return label
    .slice(0, 500)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/(\p{L})(\d)/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

const matcher = (pattern: RegExp) => (label: string) => pattern.test(wordsOf(label));

const LEFT =
  'left|resident|student|proposer|applicant|suitor|candidate|mentee|intern|doctor|worker|pupil|boy|man|men';
const RIGHT =
  'right|hospital|project|lab|school|college|program|programme|course|centre|center|mentor|reviewer|firm|girl|woman|women';

export const namesLeftSide = matcher(new RegExp(`\\b(${LEFT})s?\\b`));
export const namesRightSide = matcher(new RegExp(`\\b(${RIGHT})s?\\b`));
export const isNameHeading = matcher(
  new RegExp(`^((your|full) )?(name|agent|id|(${LEFT}|${RIGHT})s?( name| id)?)$`),
);
export const isCapacityHeading = matcher(
  /^((max|maximum|upper|total|available|number of|no of|num|n) )?(capacity|capacities|cap|seats|places|slots|spots|quota|positions|vacancies)( available| max| \d+)?$/,
);
export const mentionsCapacity = matcher(/\b(capacity|capacities|caps?|seats|quotas?|slots|places)\b/);
export const isChoiceHeading = matcher(
  /\b(choices?|prefs?|preferences?|rank|ranking|option|pick|wish|priority)\b|^\d+ ?(st|nd|rd|th)$/,
);
export const isFormMetadata = matcher(/^(timestamp|(start|completion|last modified) time)$/);
export const isRankHeading = matcher(
  /^((preference|choice) )?(rank|ranking|order|position|priority|preference|place)$/,
);
export const isScoreHeading = matcher(/^(preference )?(score|rating|points|utility|weight|grade)$/);
export const mentionsScores = matcher(/\b(scores?|rate|ratings?|points)\b/);
export const isRemarks = matcher(
  /^(notes?|read ?me|instructions?|info|about|meta|metadata|description|comments?)$/,
);

/** What to call a side, if a file, sheet or key says: "students.csv" and "student_prefs" give "students". */
export function sideNameFrom(label: string): string | undefined {
  const words = wordsOf(label.replace(/^.*[\\/]|\.\w+$/g, ''));
  const word = new RegExp(`\\b(?!left|right|man|woman)(${LEFT}|${RIGHT})s?\\b`).exec(words)?.[1];
  return word && (word.endsWith('men') ? word : `${word}s`);
}
