// A token's text has the spaces that the file has beside its punctuation, as in "Thurm ,". The model's has none.

/** @param {string} text */
const unspaced = (text) => text.replaceAll(" ", "");

/**
 * Give a text of the model's the spaces that the file has around these tokens: "und," for "nnd ," becomes "und ,".
 * @param {Span} span
 * @param {string} text
 */
function respaced({ start, pieces }, text) {
  const [first, last] = [tokenText(start), tokenText(start + pieces - 1)];
  if (!first.includes(" ") && !last.includes(" ")) return text;
  if (text === tokensOf({ start, pieces }).map(tokenText).map(unspaced).join(" ")) return ocrText({ start, pieces });
  const [opening, closing] = [splitPunctuation(first)[0], splitPunctuation(last)[2]];
  let [before, , after] = splitPunctuation(text);
  const word = splitPunctuation(text)[1];
  if (unspaced(opening) === before) before = opening;
  else if (opening.endsWith(" ") && /\S$/.test(before)) before += " ";
  if (unspaced(closing) === after) after = closing;
  else if (closing.startsWith(" ") && /^[^ \-⸗¬=]/.test(after)) after = ` ${after}`; // a hyphen belongs to its word
  return before + word + after;
}

/**
 * Reduce typed text to what a corrections file carries unchanged: composed letters and single spaces.
 * @param {string} text
 */
const tidied = (text) =>
  text
    .replace(/[\u200b\ufeff\ufffe\uffff\p{Cs}]/gu, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .normalize();
