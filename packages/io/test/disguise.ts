// A known market, written down as people write theirs. All of it is made up.
import { seededRandom } from '@rsm/stable';

/** A person, a place, a choice, a rank, a score, seats, a tick, and words for choices that have no number. */
const LANGUAGES = [
  [
    'Student',
    'Project',
    'Choice #',
    'Rank',
    'Score',
    'Places',
    'Yes',
    'Favourite,Next,Then,Else,After,Last,End',
  ],
  [
    'Alumno',
    'Colegio',
    'Opción #',
    'Orden',
    'Puntaje',
    'Vacantes',
    'Sí',
    'Ideal,Luego,Quizá,Si no,Otro,Final,Resto',
  ],
  [
    'Teilnehmer',
    'Kurs',
    '#. Wunsch',
    'Platz',
    'Wertung',
    'Anzahl',
    'Ja',
    'Liebster,Dann,Sonst,Notfalls,Ferner,Zuletzt,Rest',
  ],
  [
    'Opiskelija',
    'Ryhmä',
    'Toive #',
    'Sija',
    'Pisteet',
    'Paikat',
    'Kyllä',
    'Paras,Sitten,Muuten,Vara,Lisä,Loppu,Muu',
  ],
  [
    'Uczeń',
    'Koło',
    'Wybór #',
    'Miejsce',
    'Ocena',
    'Limit osób',
    'Tak',
    'Główny,Potem,Inaczej,Zapas,Dalej,Koniec,Reszta',
  ],
  [
    'Ученик',
    'Кружок',
    'Выбор #',
    'Место',
    'Балл',
    'Мест',
    'Да',
    'Лучший,Затем,Иначе,Запас,Далее,Конец,Прочее',
  ],
  ['氏名', '研究室', '第#希望', '順位', '評価', '受入数', '○', '本命,次点,予備,補欠,其他,最後,残り'],
  ['학생', '동아리', '#지망', '순위', '점수', '인원', '예', '으뜸,다음,그다음,예비,기타,끝,나머지'],
  [
    'Öğrenci',
    'Kulüp',
    'Tercih #',
    'Sıra',
    'Puan',
    'Kontenjan',
    'Evet',
    'Asıl,Sonra,Yoksa,Yedek,Diğer,Son,Kalan',
  ],
];
const PEOPLE = ['Ida Vale', 'Ole Wren', 'Una Yew', 'Lev Ash', 'Noor Elm', 'Pia Birk', 'Rui Frost'];
const PLACES = ['Kelp', 'Dunes', 'Salt marsh', 'Reefs', 'Tundra'];
const QUESTIONS = ['Q3 [{}]', 'Q3: {}', 'q3_{}', '{} (3)', 'How about - {}', 'F3：{}'];
const ordinal = (place) => place + (['st', 'nd', 'rd'][place - 1] ?? 'th');

/** Each gives the rows of a side, as an agent and its cells, under headings that each have a role. */
const LAYOUTS = {
  series: ({ words, lists }) => inColumns(lists, (i) => words.choice.replace('#', i + 1)),
  unnumbered: ({ words, lists }) => inColumns(lists, (i) => words.plain[i]),
  ranking({ lists, pick }) {
    const join = pick([
      (list) => `${list.join(';')};`,
      (list) => list.join(' > '),
      (list) => list.join(', '),
    ]);
    return { headings: ['Q2'], rules: ['Q2=ranking'], rows: lists.map((list, agent) => [agent, join(list)]) };
  },
  pairs({ words, lists, pick, shuffled, scale }) {
    const rows = lists.flatMap((list, agent) =>
      shuffled(list.map((name, i) => [agent, name, scale.of(i, list)])),
    );
    const headings = [words.other, words[scale.role]];
    return {
      headings,
      rules: [`${headings[0]}=choice`, `${headings[1]}=${scale.role}`],
      rows: pick([rows, shuffled(rows)]),
    };
  },
  beside({ words, lists, shuffled, scale }) {
    const headings = lists[0].flatMap((_, i) => [`${words.other} ${i + 1}`, `${words[scale.role]} ${i + 1}`]);
    const rows = lists.map((list, agent) => [
      agent,
      ...shuffled(list.map((name, i) => [name, scale.of(i, list)])).flat(),
    ]);
    return {
      headings,
      rules: headings.map((heading, i) => `${heading}=${i % 2 ? scale.role : 'choice'}`),
      rows,
    };
  },
  grid({ lists, others, pick, scale }) {
    const [question, spell] = [pick(QUESTIONS), scale.role === 'rank' ? pick([String, ordinal]) : String];
    const rows = lists.map((list, agent) => [
      agent,
      ...others.map((name) => (list.includes(name) ? spell(scale.of(list.indexOf(name), list)) : '')),
    ]);
    return {
      headings: others.map((name) => question.replace('{}', name)),
      rules: [`${question}=${scale.role}`],
      question,
      rows,
    };
  },
  ticks({ words, lists, others, pick }) {
    const [shape, [on, off]] = [
      pick(QUESTIONS),
      pick([
        ['x', ''],
        ['1', '0'],
        ['TRUE', 'FALSE'],
        [words.tick, ''],
      ]),
    ];
    const questions = lists[0].map((_, i) => `${i + 1}${shape}`.replace(/^(\d)(\{\}.*)/, '$2 $1'));
    const rows = lists.map((list, agent) => [
      agent,
      ...list.flatMap((chosen) => others.map((name) => (name === chosen ? on : off))),
    ]);
    return {
      headings: questions.flatMap((question) => others.map((name) => question.replace('{}', name))),
      rules: questions.map((question) => `${question}=choice`),
      rows,
    };
  },
};

function inColumns(lists, headingOf) {
  const headings = lists[0].map((_, i) => headingOf(i));
  return {
    headings,
    rules: headings.map((heading) => `${heading}=choice`),
    rows: lists.map((list, agent) => [agent, ...list]),
  };
}

/** Columns that matter to nobody: headings, and each agent's cells. */
const DECOYS = [
  [['E-mail'], (agent, _, side) => [`${'uv'[side]}${agent}@example.org`]],
  [['Zz'], (agent) => [`2026-03-02 10:1${agent}:00`]],
  [['Yr'], (agent) => [1 + (agent % 3)]],
  [['OK?'], () => ['Yes']],
  [['Points', 'Feedback'], () => ['', '']],
  [['Menu 1', 'Menu 2'], (agent) => ['Soup', 'Rice', 'Salad', 'Soup'].slice(agent % 3, 2 + (agent % 3))],
  [['Skill [C]', 'Skill [R]'], (agent) => [1 + (agent % 5), 1 + ((3 * agent) % 4)]],
  [['Note'], (agent) => [agent % 2 ? 'Near home, please' : '']],
];

/** The layouts that can be told without a header, and the decoys that can. Any other column could as well be a choice. */
const BARE = { layouts: ['series', 'ranking', 'pairs', 'beside'], decoys: DECOYS.slice(0, 2) };

/** A harder disguise: perhaps with no headers, with numbers for names, or with only two or three rows. */
export function harderDisguise(seed) {
  const random = seededRandom(-1 - seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const numbers = (first, count) => Array.from({ length: count }, (_, i) => String(first + i));
  const [peopleCount, placeCount] = pick([
    [7, 5],
    [7, 5],
    [2, 3],
    [3, 3],
    [3, 2],
    [2, 4],
  ]);
  return disguise(seed, {
    people: pick([PEOPLE, PEOPLE, numbers(501, 7), numbers(1, 7)]).slice(0, peopleCount),
    places: pick([PLACES, PLACES, numbers(101, 5), numbers(1, 5)]).slice(0, placeCount),
    isBare: [random() < 0.35, random() < 0.35],
  });
}

/** Its files, the options that every reading needs, the rules that describe it, and the lists and seats that it holds. */
export function disguise(seed, { people = PEOPLE, places = PLACES, isBare = [false, false] } = {}) {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const shuffled = (items) =>
    items
      .map((item) => [random(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  const [person, place, choice, rank, score, seatsWord, tick, plain] = pick(LANGUAGES);
  const [isAlone, delimiter] = [random() < 0.35, pick([',', ';', '\t'])];
  const names = [people, places];
  const lists = [people.map(() => shuffled(places).slice(0, 3)), places.map(() => shuffled(people))];
  const seats = places.map(() => pick([1, 2, 3]));
  const sides = (isAlone ? [0] : [0, 1]).map((s) => {
    const layout = pick(
      isBare[s] ? BARE.layouts : Object.keys(LAYOUTS).filter((one) => s === 0 || one !== 'ticks'),
    );
    const scale = pick([
      { role: 'rank', of: (i) => i + 1 },
      { role: 'score', of: (i, list) => 2 * (list.length - i) },
    ]);
    const words = { other: [place, person][s], choice, rank, score, tick, plain: plain.split(',') };
    const { headings, rules, rows, question } = LAYOUTS[layout]({
      words,
      lists: lists[s],
      others: names[1 - s],
      pick,
      shuffled,
      scale,
    });
    const own = [person, place][s];
    const decoys = shuffled(isBare[s] ? BARE.decoys : DECOYS).slice(0, pick([0, 1, 2, 3]));
    const [name, facts] = [
      [[own], (agent) => [names[s][agent]]],
      [headings, (_, cells) => cells],
    ];
    const blocks = shuffled([
      name,
      ...decoys,
      ...(s === 1 ? [[[seatsWord], (agent) => [seats[agent]]]] : []),
    ]);
    blocks.splice(pick([blocks.indexOf(name) + 1, blocks.length]), 0, facts);
    const table = [
      blocks.flatMap(([some]) => some),
      ...rows.map(([agent, ...cells]) => blocks.flatMap(([, cellsOf]) => cellsOf(agent, cells, s))),
    ];
    const all = [
      `${own}=name`,
      ...rules,
      ...(s === 1 ? [`${seatsWord}=capacity`] : []),
      ...decoys.flatMap(([some]) => some.map((heading) => `${heading}=skip`)),
    ];
    const text = table
      .slice(isBare[s] ? 1 : 0)
      .map((row) => row.map((cell) => (/[,;]/.test(cell) ? `"${cell}"` : cell)).join(delimiter))
      .join('\n');
    return { layout, text, question, rules: all.map((rule) => `${['left', 'right'][s]}:${rule}`) };
  });
  return {
    layouts: sides.map(({ layout }) => layout),
    sources: sides.map(({ text }, s) => ({ name: `${'ab'[s]}.csv`, bytes: new TextEncoder().encode(text) })),
    options: isAlone ? { seats: 2 } : {},
    rules: sides.flatMap(({ rules }) => rules),
    /**
     * Whether some data is this market. Alone, a table's people may as well go by their addresses, and a place that has only
     * a number by its whole heading: nothing tells "q3_101" from "Room 101".
     */
    isRight: ({ left, right }) => {
      const headingOf = (name) => isAlone && /^\d+$/.test(name) && sides[0].question?.replace('{}', name);
      const plain = (name) => places.find((place) => headingOf(place) === name) ?? name;
      const listsOf = (own, other) =>
        own.names.map((_, a) =>
          Array.from(
            own.preferences.entries.slice(own.preferences.start[a], own.preferences.start[a + 1]),
            (one) => plain(other.names[one]),
          ).join(),
        );
      const holds = (own, other, s) =>
        String(listsOf(own, other).sort()) === String(lists[s].map(String).sort()) && !own.preferences.tiers;
      const isSeated = () =>
        places.every((name, p) => right.capacities?.[right.names.indexOf(name)] === seats[p]);
      return holds(left, right, 0) && (isAlone || (holds(right, left, 1) && isSeated()));
    },
  };
}
