const DIGIT = /\p{Nd}/u;
/** Accents, Arabic vowel signs and hamzas, the Arabic stretching stroke, and bidi marks. */
const IGNORED = /[\u0300-\u036f\u064b-\u065f\p{Cf}\u0640]/gu;
/** Characters that keyboards and habits put for one another, and that Unicode keeps apart. */
const STAND_INS = /* @__PURE__ */ new Map([
  ['、', ','],
  ['Ł', 'L'],
  ['ى', 'ي'],
  ['ی', 'ي'],
  ['ک', 'ك'],
  ['ة', 'ه'],
]);

/**
 * Gives one spelling to all that means the same: ASCII digits, spaces, `-` and `'`, upper case,
 * and no accents or bidi marks. What a person types and what `Intl` writes both pass through here.
 */
export function plainText(text: string): string {
  return (
    text
      .replace(/[‘’ʼ´`٬]/g, "'")
      // Superscripts and fractions stay as they are, or 10² would become 102.
      .replace(/\P{No}/gu, (character) => character.normalize('NFKD'))
      .replace(IGNORED, '')
      .replace(/[\p{Pd}−ー]/gu, '-')
      .replace(/\p{Nd}/gu, (digit) => {
        // Unicode keeps each script's digits in a run from 0 to 9, and some runs adjoin.
        let before = 0;
        while (DIGIT.test(String.fromCodePoint(digit.codePointAt(0)! - before - 1))) before++;
        return String(before % 10);
      })
      .toUpperCase()
      .replace(/[^ -~]/g, (character) => STAND_INS.get(character) ?? character)
      .trim()
  );
}
