/** The runs of letters and digits, without accents. */
export const wordsOf = (text: string): string[] =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .match(/[A-Za-z\d]+/g) ?? [];

export const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** `book_review` and `bookReview` both give `BookReview`. */
export const pascalCase = (text: string): string => wordsOf(text).map(capitalized).join('');

/** By code point, which is the same on every machine and in every locale. */
export const compareTexts = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** `export_jobs`, `export-jobs` and `ExportJobs` all give `Export`, `Jobs`. */
export const capitalizedWordsOf = (text: string): string[] =>
  wordsOf(text.replace(/([a-z\d])([A-Z])/g, '$1 $2')).map(capitalized);
