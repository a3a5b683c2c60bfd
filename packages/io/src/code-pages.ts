/** Telling which legacy code page a text is in, by whether it reads as ordinary words in just one of them. */

/** The code pages that are recognised and offered, by their names in the WHATWG Encoding Standard. */
export const CODE_PAGES = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
} as const;

/** This many bytes outside ASCII, two characters of Chinese, are the least that a guess is built on. */
const LEAST_EVIDENCE = 4;
/** This many words settle it, and bound the work. */
const MOST_WORDS = 2000;

/** Each pattern is over bytes, and admits ASCII, punctuation and the characters of everyday use. */
const DOUBLE_BYTE = {
  // GB 2312: rows 1 to 3, Greek, and the hanzi of level 1.
  gbk: /^(?:[!-~]|[\xa1-\xa3\xa6\xb0-\xd7][\xa1-\xfe])+$/,
  // KS X 1001: rows 1 to 3, Greek, units, and Hangul.
  'euc-kr': /^(?:[!-~]|[\xa1-\xa3\xa5\xa7\xb0-\xc8][\xa1-\xfe])+$/,
  // JIS X 0208: punctuation, kana, and the kanji of level 1.
  shift_jis: /^(?:[!-~]|[\x81-\x83\x88-\x98][\x40-\x7e\x80-\xfc])+$/,
};

const runsOf = (words: readonly string[]): string[] => words.flatMap((word) => word.match(/[\x80-\xff]+/g)!);

/** Accents come one or two at a time within Latin words, and symbols such as ° and µ alone or in pairs. */
function isWestern(word: string): boolean {
  const letters = /(?<=[a-z])[\xdf-\xff]{2,3}|[\xdf-\xff]{2}(?=[a-z])|[ÄÅÆÇÉÖØÜ][ÃÄÕÖ\xdf-\xff](?=[a-z])/gi;
  const symbols = /[\x80\x85\x91-\x97\x99\xa0\xab\xb0-\xb3\xb5\xbb]{2}(?![\x80-\xff])/g;
  const rest = word.replace(letters, 'a').replace(symbols, ' ');
  return !/[\x80-\xff]{2}|[\x81-\x84\x86-\x89\x8b\x8d\x8f\x90\x9d]/.test(rest);
}

/** Words of Cyrillic letters in ordinary case, or units such as ГГц and дБ, with a Russian share of vowels and soft signs. */
function isCyrillic(words: readonly string[]): boolean {
  const letters = runsOf(words)
    .flatMap((run) => run.split(/[\x85\x91-\x97\xa0\xab\xb0\xb1\xb5\xb9\xbb]/))
    .filter((run) => !/^(?:[\xc3\xcc\xea]?\xc3\xf6|\xe4\xc1\xec?|)$/.test(run));
  const cased = /^(?:[\xa8\xc0-\xdf]?[\xb3\xb8\xba\xbf\xe0-\xff]*|[\xa8\xc0-\xdf]+)$/;
  const all = letters.join('');
  const vowels = all.toLowerCase().match(/[\xb3\xb8\xe0\xe5\xe8\xee\xf3\xfb-\xff]/g)?.length ?? 0;
  return letters.every((run) => cased.test(run)) && 4 * vowels >= all.length;
}

/** The stretches between spaces that have bytes outside ASCII, with a character for each byte. */
function foreignWords(bytes: Uint8Array): string[] {
  const words: string[] = [];
  for (let at = 0; at < bytes.length && words.length < MOST_WORDS; at++) {
    if (bytes[at] < 0x80) continue;
    const from = bytes[at - 1] > 0x20 && bytes[at - 1] < 0x7f ? at - 1 : at;
    // The cut comes after two ASCII bytes, so that it never parts a double-byte character.
    while (
      bytes[at] > 0x20 &&
      !(bytes[at - 1] < 0x80 && bytes[at - 2] < 0x80 && bytes[at] < 0x80 && at > from + 1)
    )
      at++;
    words.push(String.fromCharCode(...bytes.subarray(from, Math.min(at, from + 1000))));
  }
  return words;
}

/**
 * The code page of bytes that are not Unicode. If it is not `certain`, `likely` lists those that fit, if any do.
 * Korean always fits GBK too, as its Hangul shares the bytes of the first rows of hanzi.
 */
export function guessCodePage(bytes: Uint8Array): { readonly certain?: string; readonly likely: string[] } {
  const words = foreignWords(bytes);
  if (words.every(isWestern)) return { certain: 'windows-1252', likely: [] };
  const likely = [
    ...Object.entries(DOUBLE_BYTE).flatMap(([name, pattern]) =>
      words.every((word) => pattern.test(word)) ? name : [],
    ),
    ...(isCyrillic(words) ? ['windows-1251'] : []),
  ];
  const runs = runsOf(words);
  if (likely.length === 1 && runs.join('').length >= LEAST_EVIDENCE) return { certain: likely[0], likely };
  // Rules and strings of symbols fit no language, and lose nothing as Western text.
  const isOrnament = (run: string): boolean =>
    /^(?:(.)\1*|[\x80\x85\x91-\x97\x99\x9f\xa0\xb0-\xb3\xb5]+)$/s.test(run);
  return { certain: !likely.length && runs.every(isOrnament) ? 'windows-1252' : undefined, likely };
}
