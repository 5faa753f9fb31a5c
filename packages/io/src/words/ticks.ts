import { fold, isPadding } from './spelling.js';

const YES = /^(x|1([.,]0)?|y|yes|true|on|checked|ja?|oui|s[ií]m?|wahr|vrai|да|はい|是|[✓✔☑☒✅●○◯〇])$/;
const NO = /^(no?|false|off|unchecked|nein|nee|nej|non|não|falsch|faux|нет|いいえ|否|[☐×✗])$/;

export const isYes = (text: string): boolean => YES.test(fold(text));
export const isUnticked = (text: string): boolean => isPadding(text) || NO.test(fold(text));
