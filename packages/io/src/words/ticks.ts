import { fold, isPadding } from './spelling.js';

const YES = /^(x|1([.,]0)?|y|yes|true|on|checked|ja?|oui|s[ií]m?|wahr|vrai|да|はい|是|[✓✔☑☒✅●○◯〇])$/;
const NO = /^(no?|false|off|unchecked|nein|nee|nej|non|não|falsch|faux|нет|いいえ|否|[☐×✗])$/;

export const isYes = (text: string): boolean => YES.test(fold(text));
/** Whether a cell says yes or no, in a word or a sign. */
export const isTick = (text: string): boolean =>
  /^\D{1,9}$/.test(text) && (isYes(text) || NO.test(fold(text)));
export const isUnticked = (text: string): boolean => isPadding(text) || NO.test(fold(text));
