/**
 * Whether a text is printable ASCII. Unicode's classes take milliseconds to load, even for a literal that never
 * runs, so code that every start reaches builds them only for other texts.
 */
export const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

/** The words of a heading or key, in lower case: "residentPrefs" and "Resident_prefs" are alike. */
export function wordsOf(label: string): string {
  const text = label
    .slice(0, 500)
    .normalize('NFKC')
    .replace(/([a-z])([A-Z])/g, '$1 $2');
  const [beforeDigit, between] = isAscii(text)
    ? [/([a-z])(\d)/gi, /[^a-z\d]+/g]
    : [new RegExp('(\\p{L})(\\d)', 'gu'), new RegExp('[^\\p{L}\\p{M}\\d]+', 'gu')];
  return text.replace(beforeDigit, '$1 $2').toLowerCase().replace(between, ' ').trim();
}

const matcher = (pattern: RegExp) => (label: string) => pattern.test(wordsOf(label));

const LEFT =
  'left|resident|student|proposer|applicant|suitor|candidate|mentee|intern|doctor|worker|pupil|voter|boy|man|men';
const RIGHT =
  'right|hospital|project|lab|school|college|program|programme|course|centre|center|mentor|reviewer|firm|girl|woman|women';

/** 1 if a label names the left side first, as "Students ranking labs" does; −1 for the right; else 0. */
export function leftness(label: string): number {
  const match = new RegExp(`\\b(?:(${LEFT})|${RIGHT})s?\\b`).exec(wordsOf(label));
  return match ? (match[1] ? 1 : -1) : 0;
}

export const isNameHeading = matcher(
  new RegExp(
    `^((your|full) )?(name|alumn[oa]|estudiante|élève|eleve|étudiante?|schüler(in)?|leerling|nom|naam|nombre|nome|navn|namn|氏名|名前|姓名|이름|имя|фио|agent|id|(${LEFT}|${RIGHT})s?( name| id)?)$`,
  ),
);
const SEATS =
  'capacity|capacities|cap|seats|places|slots|spots|quota|positions|vacancies|size|kapazität|plätze|capacité|capacidad|plazas|capaciteit|plaatsen|plekken|posti|vagas|cupos?|platser|定員|容量|名额|정원';
const PEOPLE = `(${LEFT})s|people|persons|personen|personnes|teilnehmer|deelnemers`;

export const isCapacityHeading = matcher(
  new RegExp(
    `^((max|maximum|upper|total|available|group|team|number of|no of|num|n) )*(${SEATS})( available| max| \\d+| this year)?$` +
      `|^((max|maximum|number of|no of|num) )+(${PEOPLE})$|^how many (${PEOPLE}|${SEATS})\\b`,
  ),
);
export const mentionsCapacity = matcher(/\b(capacity|capacities|caps?|seats|quotas?|slots|places)\b/);
/** Words that may head the seats, though too common to settle that. */
export const suggestsCapacity = (label: string): boolean =>
  isCapacityHeading(label) ||
  mentionsCapacity(label) ||
  /\b(max|maxim\w+|limit|intake|upper)\b|^(at )?most$|^up to$|(^|\d )(seat|place|slot)$/.test(wordsOf(label));
export const isChoiceHeading = matcher(
  /\b(choices?|prefs?|preferences?|rank|ranking|option|pick|wish|priority)\b|^\d+ ?(st|nd|rd|th)$|(wunsch|wahl|keuze|voorkeur)\b|\b(choix|v(œ|oe)ux?|opci[oó]n|scelta|escolha)( |$)|希望|志望|志愿|지망/,
);
/** Words for a choice that are also too common to show a header by themselves. */
export const suggestsChoice = matcher(
  /\b(favou?rites?|best|top|preferred|wanted|desired|back ?up|fall ?back|alternat(iv)?e|reserve|acceptable|otherwise)\b/,
);
/** Where a heading with no number puts its choice: 0 for the first, 2 for a fallback, 3 for the last, and 1 if it does not say. */
export function standingOf(label: string): number {
  const words = wordsOf(label);
  if (/\b(least|last|worst)\b/.test(words)) return 3;
  if (/\b(back ?up|fall ?back|alternat(iv)?e|reserve|otherwise)\b/.test(words)) return 2;
  return /\b(favou?rite|best|top|most)\b/.test(words) ? 0 : 1;
}
/** Whether a heading says that its lists run backwards. */
export const saysWorstFirst = matcher(
  /\b(worst|least|lowest)( \w+)? (first|to (the )?(best|most|highest|favou?rite))\b|\b(best|favou?rite) last\b/,
);
export const isVetoHeading = matcher(
  /\b(veto(es|ed)?|avoid|refuse[ds]?|refusals?|exclude[ds]?|exclusions?|unacceptable)\b/,
);
export const suggestsVeto = (label: string) =>
  isVetoHeading(label) || /\b(never|not|won t|don t|nicht|niet|pas)\b/.test(wordsOf(label));
/** What a form shows, or a person types, in place of a choice. */
export const suggestsNoAnswer = matcher(
  /^(no (preference|choice|answer|other|more)s?|none( of .*)?|any(thing)?|other|(please )?(select|choose|pick)( one| an option)?|(i )?don t (care|mind|know)|keine|egal|geen|aucun)$/,
);
export const suggestsPast = matcher(
  /\b(current(ly)?|present|previous|former|last (year|term|time)|home|aktuelle?|bisherige?|huidige?|actuel(le)?|actual)\b|現在|目前/,
);
export const isMinimumHeading = matcher(
  new RegExp(`^(min|minimum|lower|mindest)( (number of |no of )?(${SEATS}|${PEOPLE}|group size|bound))?$`),
);
export const isSupervisorHeading = matcher(
  /^(supervisors?|lecturers?|advis[eo]rs?|tutors?|staff|betreuer(in)?)( name| id)?$/,
);
export const suggestsTeam = matcher(
  /\b(teams?|couples?|partner|friends?|buddy|together|gruppe|groep|groupe|[ée]quipe?o?|pareja)\b|^(group|pair)( (name|id|no|number|code))?$/,
);
export const isGivenName = matcher(/^((first|given) ?names?|forenames?|vorname|voornaam|pr[ée]nom|名)$/);
export const isFamilyName = matcher(
  /^((last|family) ?name|surname|nachname|familienname|achternaam|nom de famille|apellidos?|cognome|姓)$/,
);
export const isEmailHeading = matcher(/\b(e ?mail|mail|courriel|correo)\b/);
/** Whether a column holds something that is one person's own: an email address, or a student number. */
export function isPersonalId(heading: string, cell: string): boolean {
  const isNumber = /\b(student|matric\w*|registration|candidate|employee) (id|number|no)\b|matrikel/.test(
    wordsOf(heading),
  );
  return isNumber || isEmailHeading(heading) || /^\S+@\S+$/.test(cell);
}
export const isFormMetadata = matcher(
  /^(timestamp|horodateur|zeitstempel|tijdstempel|marca temporal|(start|completion|last modified) time|(start|end|recorded) date|response id)$/,
);
export const isRankHeading = matcher(
  /^(\S+ )?(ranks?|ranking|order|position|priority|preference|place|choice (number|no))$/,
);
export const isScoreHeading = matcher(/^(\S+ )?(scores?|rating|points|utility|weight|grade|interest)$/);
export const mentionsRanks = matcher(/\b(ranks?|ranking|order|choices?)\b/);
/** Words for an order in other languages. They count only beside numbers that look like ranks. */
export const suggestsRanks = (label: string) =>
  mentionsRanks(label) ||
  /\b(rang\w*|ord(re|en|ine|em)|\w*volgorde|reihenfolge|platz|classement|pr[eé]f[eé]ren\w+|voorkeur|priori\w+)\b|順位|排名|순위/.test(
    wordsOf(label),
  );
export const mentionsScores = matcher(
  /\b(scores?|rate|ratings?|points|stars|interested|higher|highest number)\b|\b1 (is |for )?(the )?(least|worst|lowest)|\b([2-9]|10) (is |for )?(the |your |my )?(best|most|highest|favou?rite|top|first)/,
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

/** Whether a heading may stand over the rows' numbers. An empty one does, as a data frame saves it. */
export const isRowHeading = (heading: string): boolean =>
  /^(|n|n[or]|id|index|row|number|unnamed 0)$/.test(wordsOf(heading));
