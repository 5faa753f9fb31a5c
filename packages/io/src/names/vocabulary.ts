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

/** 1 if a label names the left side first, as "Students ranking labs" does; −1 for the right; else 0. */
export function leftness(label: string): number {
  const match = new RegExp(`\\b(?:(${LEFT})|${RIGHT})s?\\b`).exec(wordsOf(label));
  return match ? (match[1] ? 1 : -1) : 0;
}

export const isNameHeading = matcher(
  new RegExp(`^((your|full) )?(name|agent|id|(${LEFT}|${RIGHT})s?( name| id)?)$`),
);
const SEATS =
  'capacity|capacities|cap|seats|places|slots|spots|quota|positions|vacancies|size|kapazität|plätze|capacité|capacidad|plazas';
const PEOPLE = `(${LEFT})s|people`;

export const isCapacityHeading = matcher(
  new RegExp(
    `^((max|maximum|upper|total|available|group|team|number of|no of|num|n) )*(${SEATS})( available| max| \\d+| this year)?$` +
      `|^((max|maximum|number of|no of|num) )+(${PEOPLE})$|^how many (${PEOPLE}|${SEATS})\\b`,
  ),
);
export const mentionsCapacity = matcher(/\b(capacity|capacities|caps?|seats|quotas?|slots|places)\b/);
export const isChoiceHeading = matcher(
  /\b(choices?|prefs?|preferences?|rank|ranking|option|pick|wish|priority)\b|^\d+ ?(st|nd|rd|th)$/,
);
export const isFormMetadata = matcher(/^(timestamp|(start|completion|last modified) time)$/);
export const isRankHeading = matcher(
  /^(\S+ )?(ranks?|ranking|order|position|priority|preference|place|choice (number|no))$/,
);
export const isScoreHeading = matcher(/^(\S+ )?(scores?|rating|points|utility|weight|grade|interest)$/);
export const mentionsRanks = matcher(/\b(ranks?|ranking|order|choices?)\b/);
export const mentionsScores = matcher(
  /\b(scores?|rate|ratings?|points|stars|interested)\b|\b1 (is |for )?(the )?(least|worst|lowest)|\b([2-9]|10) (is |for )?(the )?(best|most|highest)/,
);
export const mentionsAssignment = matcher(/\b(assign|match|place[dm]|allocat|result|partner)/);
export const isSummary = matcher(/^(grand )?(total|sum|average|mean)$/);
export const isRemarks = matcher(
  /^(notes?|read ?me|instructions?|info|about|meta|metadata|description|comments?|results?|matching|output|summary)$/,
);

/** What to call a side, if a file, sheet or key says: "students.csv" and "student_prefs" give "students". */
export function sideNameFrom(label: string): string | undefined {
  const words = wordsOf(label.replace(/^.*[\\/]|\.\w+$/g, ''));
  const word = new RegExp(`\\b(?!left|right|man|woman)(${LEFT}|${RIGHT})s?\\b`).exec(words)?.[1];
  return word && (word.endsWith('men') ? word : `${word}s`);
}
