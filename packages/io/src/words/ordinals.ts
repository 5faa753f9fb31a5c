import { parseNumber } from './spelling.js';
import { isAscii, isChoiceHeading, wordsOf } from './vocabulary.js';

/** Place − 1 → the words for it, in the Latin and Cyrillic languages that forms most often come in. */
const WORDS = [
  'first|erste[rsn]?|eerste|premi[eè]re?|primer[oa]?|prim[oa]|primeir[oa]|f[öø]rst[ae]|pierwsz[yae]|prvn[ií]|birinci|ensimmäinen|els[őo]|перв(ый|ая|ое)',
  'second[eoa]?|zweite[rsn]?|tweede|deuxi[eè]me|segund[oa]|andr[ae]|anden|drug[iae]|druh[ýáé]|ikinci|toinen|második|втор(ой|ая|ое)',
  'third|dritte[rsn]?|derde|troisi[eè]me|tercer[oa]?|terz[oa]|terceir[oa]|tredje|trzeci[ae]?|třetí|üçüncü|kolmas|harmadik|трет(ий|ья|ье)',
  'fourth|vierte[rsn]?|vierde|quatri[eè]me|[cq]uart[oa]|fjärde|fjerde|czwart[yae]|dördüncü|четв[её]рт(ый|ая|ое)',
  'fifth|fünfte[rsn]?|vijfde|cinqui[eè]me|quint[oa]|femte|piąt[yae]|beşinci|пят(ый|ая|ое)',
  'sixth|sechste[rsn]?|zesde|sixi[eè]me|se[xs]t[oa]',
  'seventh|siebte[rsn]?|zevende|septi[eè]me|s[eé][pt]?tim[oa]',
  'eighth|achte[rsn]?|achtste|huiti[eè]me|o[cti]tav[oa]',
  'ninth|neunte[rsn]?|negende|neuvi[eè]me|noven[oa]',
  'tenth|zehnte[rsn]?|tiende|dixi[eè]me|d[eé]cim[oa]',
].map((words) => new RegExp(`^(${words})$`, 'u'));
const ROMAN = 'i ii iii iv v vi vii viii ix x'.split(' ');
const HAN = '一二三四五六七八九十';
/** German and its northern neighbours join the ordinal to its noun: "Erstwunsch", "Andrahandsval". */
const JOINED = [
  /^(erst|f[öø]rst[ae])/,
  /^(zweit|andr[ae]|andet)/,
  /^(dritt|tredje)/,
  /^(viert|fj[äe]rde)/,
  /^(fünft|femte)/,
];
const SUFFIX = /^(st|nd|rd|th|e|er|re|ère|ème|de|ste|o|a)$/;

/** A label's place in a series, from 1, and what the series' labels share. The place is NaN if it gives none. */
export function ordinalIn(label: string): { place: number; stem: string } {
  const text = label.slice(0, 500).normalize('NFKC');
  const digit = isAscii(text) ? '\\d' : '\\p{Nd}';
  const digits = new RegExp(`^([^${digit}/]*)(${digit}+)([^${digit}]*)$`, 'u').exec(text);
  if (digits) {
    const after = wordsOf(digits[3]).split(' ');
    const stem = [wordsOf(digits[1]), ...after.slice(+SUFFIX.test(after[0]))].join(' ').trim();
    return { place: [...digits[2]].reduce((value, each) => 10 * value + valueOf(each), 0), stem };
  }
  const words = wordsOf(text).split(' ');
  for (const [at, word] of words.entries()) {
    const han = [...word].filter((character) => HAN.includes(character));
    const joined = JOINED.findIndex((start) => start.test(word) && word.length > 7);
    const [place, rest] = [
      [1 + WORDS.findIndex((pattern) => pattern.test(word)), ''] as const,
      [at > 0 && at === words.length - 1 ? 1 + ROMAN.indexOf(word) : 0, ''] as const,
      [han.length === 1 ? 1 + HAN.indexOf(han[0]) : 0, word.replace(han[0], '')] as const,
      [1 + joined, word.replace(JOINED[joined], '')] as const,
    ].find(([found]) => found > 0) ?? [0, ''];
    if (place > 0) return { place, stem: words.with(at, rest).filter(Boolean).join(' ') };
  }
  return { place: NaN, stem: words.join(' ') };
}

/** The place that a label gives: "2", "2nd choice", "Zweitwunsch" or "第２希望". Anything else is NaN. */
export const parseOrdinal = (label: string): number => ordinalIn(label).place;

/** The number in a cell: "2", "0,5", "2nd" or "Second choice". Anything else is NaN, even "Room 2". */
export function numberIn(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  const number = parseNumber(text);
  if (!Number.isNaN(number) || text.length > 20) return number;
  // Most cells are names, and a search for an ordinal in each would be slow. "7a" is a class.
  if (
    !/^\d+\s?(st|nd|rd|th|e|er|re|ère|ème|de|ste|º|ª|°|位)(\s|$)|^(first|second|third|(four|fif|six|seven|eigh|nin|ten)th)\b|^第|^\d\. /i.test(
      text,
    )
  )
    return NaN;
  const { place, stem } = ordinalIn(text);
  return stem === '' || isChoiceHeading(stem) || /^第?位$/.test(stem) ? place : NaN;
}

/** Unicode keeps every script's digits in runs of ten, from 0. */
function valueOf(digit: string): number {
  if (isAscii(digit)) return Number(digit);
  let value = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(digit.codePointAt(0)! - value - 1))) value++;
  return value % 10;
}
