/** Anything but how the files are read, and the pairs that were published. */
const isCorrectable = (at) => !at.startsWith('.reading') && !at.startsWith('.published.matching');

const hasTeams = ({ column = [] }) => column.includes('Team=team');

/**
 * Every intended difference from the last release. `covers` gets a case, the path of a value that differs, such as
 * `.outcome.matching.0.1`, and the difference: both values, and the release's `refusal` of the case, if any. Keep it narrow,
 * since what it covers is not compared.
 */
export const INTENDED = [
  {
    reason:
      'The release added 1 to each score and took it away again, which merged close scores or moved one past the cutoff.',
    covers({ scores, round }) {
      const rounded = (score) => score + 1 - 1;
      const fixedPoints = [0, round.cutoff ?? 0];
      const comparesAlike = (a) =>
        scores.every((b) => Math.sign(a - b) === Math.sign(rounded(a) - rounded(b))) &&
        fixedPoints.every((point) => Math.sign(a - point) === Math.sign(rounded(a) - point));
      return !scores.every(comparesAlike);
    },
  },
  {
    reason: 'For the same cause, the scores that a reading keeps had lost their last digits.',
    covers: (_, at) => at.startsWith('.reading.data.left.scores.'),
  },
  {
    reason:
      'A place outside a list is a last resort: no choice, no source of errors, and open first to those who listed it.',
    covers: ({ round }, at) => round.unlisted === 'last' && isCorrectable(at),
  },
  {
    reason: 'A team draws one lot.',
    covers: ({ round }, at) => hasTeams(round) && isCorrectable(at),
  },
  {
    reason:
      'With limits, exact minimums or supervisors, no lottery takes a published place, and a running place stays open.',
    covers: ({ round }, at) =>
      at.startsWith('.changed.') &&
      Boolean(round.limit ?? round.supervisors ?? (round.minimums ?? 'close') !== 'close'),
  },
  {
    reason: 'A stored log of such a round gets a warning, and so does any change by which a bystander loses.',
    covers: (_, at) => at === '.changed.messages',
  },
  {
    reason:
      'Where the release asked how to read a table, the questions may differ, or be needless. The disguises test the answers.',
    covers: ({ name }, _, { refusal }) => name.startsWith('disguise') && refusal === 'RSM_AMBIGUOUS',
  },
  {
    reason: 'The list of what a kind of market can do has grown at its end.',
    // Like a new field, it leaves a case as good as identical.
    isAddition: true,
    covers: (_, at, { released, now }) =>
      at.endsWith('.terms.can') && String(now.slice(0, released.length)) === String(released),
  },
  {
    reason: 'A column of numbers that is not read gets a warning.',
    covers: (_, at, { released, now }) =>
      /\.(messages|questions)$/.test(at) &&
      now.filter((one) => (one.message ?? one).kind !== 'unread-column').length === released.length,
  },
];
