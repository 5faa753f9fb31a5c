const DATE =
  /^(\d{1,4})[-/.年] ?(\d{1,2})[-/.月] ?(\d{1,4})[.日]?,?[ T]+(\D{0,8}?)(\d{1,2})[:.](\d\d)(?:[:.](\d\d(?:\.\d+)?))?(.*)$/s;

/** The words for before noon and after, without their dots and spaces. They stand before the time or behind it. */
const MORNING = /^(am|vorm|fm|de|dop|öö|πμ|дп|sa|pg|ص|上午|早上|凌晨|午前|오전|पूर्वाह्न|ก่อนเที่ยง)$/;
const AFTERNOON = /^(pm|nachm|em|du|odp|ös|μμ|пп|ch|ptg|م|下午|晚上|中午|午後|오후|अपराह्न|หลังเที่ยง)$/;

export function looksLikeTime(text: string): boolean {
  return DATE.test(text);
}

export const isAddress = (text: string): boolean => /^[^\s@]+@\S+$/.test(text);

export const isAddressOrTime = (text: string): boolean => isAddress(text) || looksLikeTime(text);

/** The word beside a time, less any zone. */
function halfIn(match: RegExpExecArray): string {
  const words = `${match[4]} ${match[8]}`.replace(/(GMT|UTC|Z)?([+-][\d:]+)?$|\b(?![AP]M)[A-Z]{3,5}$/, '');
  return words.replace(/[.\s]/g, '').toLowerCase();
}

/** Whether two times of one day have different words beside them, of which we do not know which comes first. */
export function differInHalf(first: string, second: string): boolean {
  const [a, b] = [DATE.exec(first), DATE.exec(second)];
  if (!a || !b || a.slice(1, 4).join() !== b.slice(1, 4).join() || halfIn(a) === halfIn(b)) return false;
  return [a, b].some((match) => !MORNING.test(halfIn(match)) && !AFTERNOON.test(halfIn(match)));
}

/** A number that rises with a timestamp, if its day comes first and if its month does. NaN where that cannot be. */
export function readingsOf(text: string): [dayFirst: number, monthFirst: number] {
  const match = DATE.exec(text);
  if (!match) return [NaN, NaN];
  const [a, b, c, , hour, minute, second] = match.slice(1, 8).map((digits) => Number(digits ?? 0));
  const half = halfIn(match).replace(/^([ap]m).*/, '$1');
  const hours = AFTERNOON.test(half) ? (hour % 12) + 12 : MORNING.test(half) ? hour % 12 : hour;
  const at = (year: number, month: number, day: number) =>
    month > 12 ? NaN : (((year % 100) * 13 + month) * 32 + day) * 86400 + hours * 3600 + minute * 60 + second;
  return match[1].length === 4 ? [at(a, b, c), at(a, b, c)] : [at(c, b, a), at(c, a, b)];
}
