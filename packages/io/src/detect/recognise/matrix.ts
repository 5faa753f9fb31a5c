// Numbers under the other side's names: bare, or as the points of a form's question, "Rank these [Kelp]".
import { questionIn } from '../../words/headings.js';
import {
  isPersonalId,
  isChoiceHeading,
  isNameHeading,
  mentionsRanks,
  mentionsScores,
} from '../../words/vocabulary.js';
import { type Candidate, isDistinct, SUPPORT, type Supposition } from '../candidate.js';
import type { Column } from '../column.js';
import { givenScale, scalesOfMatrix } from '../scale.js';

const pointOf = ({ heading }: Column) => questionIn(heading)![1];

export function matrices(supposition: Supposition): Candidate[] {
  if (supposition.roster.header < 0) return [];
  const forms = questionsOf(supposition)
    .map(([question, columns]) => candidateOf(columns, question, supposition))
    .map((form, _, { length }) => (length > 1 ? amongRivals(form, supposition) : form));
  const bare = bareColumns(supposition, forms.length > 0);
  return bare.length > 0 ? [...forms, candidateOf(bare, undefined, supposition)] : forms;
}

/** With no names to go by, numbers that happen to count from 1 do not show which of several questions is the one. */
function amongRivals(form: Candidate, { profile, others }: Supposition): Candidate {
  const holdsOrdinals = form.sources.some(({ column }) => profile.columns[column].holdsMarks);
  return others || holdsOrdinals || form.support !== SUPPORT.clear
    ? form
    : { ...form, support: SUPPORT.likely };
}

/** The questions whose points are the other side's names, and whose answers are numbers. */
function questionsOf({ profile, roster, others }: Supposition): [string, Column[]][] {
  const isAboutNames = (columns: Column[]) => {
    if (others) return columns.some((column) => others.hasText(pointOf(column)));
    // With no names to go by, "Pick [1st]" is a choice, and a dash marks a question only after words for one.
    const isPlace = (column: Column) =>
      (isChoiceHeading(column.heading) ? /^\d+\w{0,2}$/ : /^\d+[a-z]{1,2}$/i).test(pointOf(column)) ||
      (column.saysChoice && column.place >= 0);
    const isMarked = ({ heading, label }: Column) =>
      heading.endsWith(']') || (label !== heading && isChoiceHeading(heading));
    const isOnly = columns.length === 1 && profile.free.length <= 2;
    return (columns.length > 1 || isOnly) && columns.every(isMarked) && !columns.every(isPlace);
  };
  const questions = [...profile.questions].filter(
    ([, columns]) =>
      2 * columns.filter(({ isNumeric }) => isNumeric).length >= columns.length &&
      !areTicks(columns) &&
      !columns.some(({ index }) => roster.nameColumns.includes(index)) &&
      isAboutNames(columns),
  );
  // A long list of options may be spread over several questions.
  const all = questions.flatMap(([, columns]) => columns).sort((a, b) => a.index - b.index);
  if (others && questions.length > 1 && isDistinct(all.map(pointOf))) return [[questions[0][0], all]];
  // Several questions with nothing but ones in them are a first, a second and a third choice.
  const onlyOnes = (columns: Column[]) => columns.every(({ ticks }) => ticks.every((text) => text === '1'));
  const ticked = questions.filter(([, columns]) => onlyOnes(columns));
  return ticked.length > 1 ? questions.filter((question) => !ticked.includes(question)) : questions;
}

const areTicks = (columns: readonly Column[]) =>
  columns.every(({ isNumeric, isEmpty }) => isEmpty || !isNumeric) && columns.some(({ isEmpty }) => !isEmpty);

/** The columns of a matrix with bare names for headings. One whose heading is unknown stays among them, to be reported. */
function bareColumns({ profile, roster, columns, others, layout }: Supposition, hasForm: boolean): Column[] {
  const isInsisted = (layout === 'scores' || layout === 'ranks') && !hasForm;
  const headed = columns.filter(({ heading }) => heading !== '');
  const numeric = headed.filter(({ index, isNumeric }) => index > 0 && isNumeric);
  if (others) {
    const named = new Set(headed.filter(({ heading }) => others.hasText(heading)));
    if (
      [...named].every(({ saysChoice, place }) => saysChoice && place >= 0) &&
      !isInsisted &&
      named.size < 2
    )
      return [];
    if (
      ![...named].some(({ isNumeric, isBlank }) => isNumeric && !isBlank) &&
      !(isInsisted && named.size > 0)
    )
      return [];
    return headed.filter(
      (column) => named.has(column) || (column.index > 0 && column.isNumeric && !column.isEmpty),
    );
  }
  const isWorded =
    columns.some(({ saysChoice, place }) => saysChoice && place >= 0) ||
    columns.some(({ saysChoice, isNumeric }) => saysChoice && !isNumeric);
  const filled = (some: readonly Column[]) => some.filter(({ isEmpty }) => !isEmpty).length;
  // In "Lab 1, Rank 1, Lab 2, Rank 2", half of the columns are numbers too.
  const isBesideChoice = ({ index, place }: Column) =>
    place > 1 && profile.columns[index - 1].place === place && !profile.columns[index - 1].isNumeric;
  const isMostlyNumbers = 2 * filled(numeric) >= filled(profile.free) - 1 && !numeric.some(isBesideChoice);
  if (
    hasForm ||
    (!isInsisted && (isWorded || !isMostlyNumbers || (roster.kind === 'numbered' && roster.isUnlikely)))
  )
    return [];
  // Beside "1st" and "2nd", a column of plain numbers is something else.
  const hasOrdinals = numeric.filter(({ holdsMarks }) => holdsMarks).length > 1;
  const options = numeric.filter(
    ({ heading, isEmpty, holdsCounts }) =>
      !isNameHeading(heading) && !isPersonalId(heading, '') && !(hasOrdinals && holdsCounts && !isEmpty),
  );
  if (roster.kind === 'numbered' && columns[0].isNumeric) options.unshift(columns[0]);
  return options.every(({ isEmpty }) => isEmpty) && !isInsisted ? [] : options;
}

function candidateOf(
  columns: readonly Column[],
  question: string | undefined,
  supposition: Supposition,
): Candidate {
  const { profile, roster, others, options } = supposition;
  const { pool } = profile.grid.reading;
  const isForm = question !== undefined;
  const words = question ?? profile.columns[roster.nameColumn]?.heading ?? '';
  const given = givenScale(profile.rules.side, options);
  const scales = given
    ? [given]
    : scalesOfMatrix(profile.numbersAcross(columns), words, columns, { isForm, cutoff: options.cutoff });
  const sources = columns.map((column) => ({
    column: column.index,
    value: column.index,
    option: pool.add(isForm ? pointOf(column) : column.heading),
    pattern: isForm && column.heading.endsWith(']') ? `${questionIn(column.heading)![0]}[{}]` : undefined,
    reason: 'its heading names the other side',
  }));
  const isStated = isForm ? mentionsRanks(words) || mentionsScores(words) : given !== undefined && !others;
  // With no names to go by, any columns of numbers look like a matrix.
  const isClear = others !== undefined || scales.length === 1;
  const support = isStated ? SUPPORT.stated : isClear ? SUPPORT.clear : SUPPORT.likely;
  return { form: 'matrix', roster, sources, scales, support, doubts: [] };
}
