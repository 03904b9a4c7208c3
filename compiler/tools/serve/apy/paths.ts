/**
 * The shortest way from `source` to each language that pairs lead to, as the languages on it.
 * @param pairs Names such as `spa-cat`.
 */
export function pathsFrom(source: string, pairs: Iterable<string>): Map<string, string[]> {
  const steps = [...pairs].map((name) => name.split('-'));
  const paths = new Map([[source, [source]]]);
  for (const [language, path] of paths) {
    for (const [from, to] of steps) {
      if (from === language && !paths.has(to)) paths.set(to, [...path, to]);
    }
  }
  paths.delete(source);
  return paths;
}
