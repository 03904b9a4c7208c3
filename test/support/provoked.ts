/** The codes of the diagnostics that were made since the last test, here or by a spawned command. */
export const provoked = new Set<string>();

export function notePrinted(text: string) {
  for (const [, code] of text.matchAll(/: (?:error|warning): .* \[([a-z\d-]+)\]$/gm))
    provoked.add(code);
}
