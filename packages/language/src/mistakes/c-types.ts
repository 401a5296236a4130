// The types of C, which the language does without.

export const NO_TYPES = 'There are no types or casts: every value is a natural number, and every cell holds one.';
export const NO_SIZEOF = 'There is no `sizeof`, as sizes count cells. Name the number of cells with a `const`.';

export function isTypeWord(word: string | undefined): boolean {
  return /^(void|char|short|int|long|unsigned|signed|bool|float|double|struct|union|enum|static|inline|extern|volatile|register|auto|[ui](8|16|32|64)|\w+_t)$/.test(
    word ?? '',
  );
}
