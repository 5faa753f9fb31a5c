// What the API reference needs beyond TypeDoc's defaults.
import { CommentTag, Converter, ReflectionKind } from 'typedoc';

/** An export's task, by the first pattern that its name fits. */
const TASKS = [
  ['Reading files', /^(read|inspect|findAgent)/],
  ['Writing files', /^(write|render|rosterRows|letterRows)/],
  ['Putting it in words', /^(describe|format|counted|mention|captions)/],
  ['Building a market', /^(create|generate|opposite|seededRandom)|FromIndices$|^(Project)?Market$|^Side$/],
  ["A round's rules", /^(withdraw|forbid|pin|close)$/],
  [
    'Solving',
    /^(solve|glance|galeShapley|bestFor|stablePairing$|RobustSolution|runRound|openRound|maxFlow|minCostFlow)/,
  ],
  [
    'Judging a matching',
    /^(check|audit|explain|blockingPairs|repairCost|settleTies|verify|Matching$|pair)|Simulation$/,
  ],
  ['Exploring all matchings', /Lattice$|^Rotations|Matchings$|Pairings$|^Poset$|^Sublattice$/],
  ['Failures', /Error$|^NoMatching|^AmbiguousLayout/],
];

const commentsOf = (reflection) =>
  [reflection, ...(reflection.signatures ?? [])].flatMap(({ comment }) => comment ?? []);

export function tidyReference(app) {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const parameter of project.getReflectionsByKind(ReflectionKind.Parameter)) {
      if (parameter.name !== '__namedParameters') continue;
      const type = parameter.type?.name ?? 'options';
      parameter.name = /options$/i.test(type) ? 'options' : type[0].toLowerCase() + type.slice(1);
    }
    const exports = project.getReflectionsByKind(ReflectionKind.Function | ReflectionKind.Class);
    for (const reflection of exports) {
      const comments = commentsOf(reflection);
      const [task = 'Other'] = TASKS.find(([, pattern]) => pattern.test(reflection.name)) ?? [];
      comments[0]?.blockTags.push(new CommentTag('@category', [{ kind: 'text', text: task }]));
      if (
        reflection.kindOf(ReflectionKind.Function) &&
        !comments.some((comment) => comment.getTag('@example'))
      )
        app.logger.warn(`${reflection.getFullName()} has no example.`);
    }
  });
}
