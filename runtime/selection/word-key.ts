/** How a selector names a lexical form: its lemma in lower case and its first tag, as in `bank<n>`. */
export function wordKey(form: string): string {
  const start = form.indexOf('<');
  if (start < 0) return form.toLowerCase();
  return form.slice(0, start).toLowerCase() + form.slice(start, form.indexOf('>', start) + 1);
}

export function endsSentence(key: string): boolean {
  return key.endsWith('<sent>');
}
