/** The signs before a form: unknown, untranslated, not generated, ambiguous and guessed. */
const MARKS = '*@#=%';

export function withoutMark(field: string): string {
  return field !== '' && MARKS.includes(field[0]) ? field.slice(1) : field;
}
