/**
 * Every intended difference from the last release. `covers` gets a case and the path of a value that differs, such as
 * `.outcome.matching.0.1`. Keep it narrow, since what it covers is not compared.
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
];
