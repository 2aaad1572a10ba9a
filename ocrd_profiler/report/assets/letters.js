// The letters that the editor offers as buttons: those of this book that a plain keyboard lacks.

const MOST_LETTER_BUTTONS = 20;
/** Letters, dashes and quotation marks beyond ASCII. Other signs are mostly the OCR's noise. */
const SPECIAL_SIGN = /(?![ -~])[\p{L}\p{M}\p{Co}\p{Pd}\p{Pi}\p{Pf}\p{Ps}§¶⁊]/u;

/** They are counted in the sound words and in the best proposals, so the OCR's inventions stay out. */
const bookLetters = once(() => {
  /** @type {Map<string, number>[]} */
  const [words, uses] = [new Map(), new Map()];
  for (let token = 0; token < tokenCount; token++) {
    const offers = offersOf.get(token);
    const text = isFlagged[token] ? offers && reading(offers[1]).text : forms[formOf[token]];
    if (text) words.set(text, (words.get(text) ?? 0) + 1);
  }
  for (const [word, times] of words) {
    for (const sign of graphemes(word)) if (SPECIAL_SIGN.test(sign)) uses.set(sign, (uses.get(sign) ?? 0) + times);
  }
  return [...uses]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_LETTER_BUTTONS)
    .map(([sign]) => sign);
});
