/** The ways in which a symbol of the text may match the symbols of a dictionary. */
import { isUpper, toLower } from '../text/characters.js';
import type { Paths } from './paths.js';

/** Appends what the paths from `first` up to `end` become by reading `symbol`. */
export type Matching = (paths: Paths, first: number, end: number, symbol: number) => void;

/** With so many paths alive, the reference stops trying small letters for capitals. */
export const MOST_PATHS_TO_FOLD = 65536;

function folds(first: number, end: number, symbol: number): boolean {
  return isUpper(symbol) && end - first < MOST_PATHS_TO_FOLD && toLower(symbol) !== symbol;
}

export const matchExactly: Matching = (paths, first, end, symbol) => {
  paths.follow(first, end, symbol, false);
};

/** A capital also matches its small letter. */
export const matchFolding: Matching = (paths, first, end, symbol) => {
  if (!folds(first, end, symbol)) return paths.follow(first, end, symbol, false);
  const small = toLower(symbol);
  for (let path = first; path < end; path++) {
    paths.follow(path, path + 1, symbol, false);
    paths.follow(path, path + 1, small, true);
  }
};

/** A capital matches its small letter only where the dictionary has no capital. */
export const matchCarefully: Matching = (paths, first, end, symbol) => {
  if (!folds(first, end, symbol)) return matchExactly(paths, first, end, symbol);
  for (let path = first; path < end; path++) {
    const before = paths.count;
    paths.follow(path, path + 1, symbol, false);
    if (paths.count === before) paths.follow(path, path + 1, toLower(symbol), true);
  }
};

/** A capital also matches its small letter, and stays a capital where that letter is copied. */
export const matchKeepingCapitals: Matching = (paths, first, end, symbol) => {
  if (!folds(first, end, symbol)) return matchExactly(paths, first, end, symbol);
  const small = toLower(symbol);
  const before = paths.count;
  for (let path = first; path < end; path++) {
    paths.follow(path, path + 1, symbol, false);
    // The reference follows it twice, and the length of a list decides how it is sorted.
    paths.follow(path, path + 1, small, true);
    paths.follow(path, path + 1, small, true);
  }
  paths.replaceOutput(before, small, symbol);
};

/** Any symbol also matches `wildcard`, and is copied where the entry writes that. */
export function withWildcard(matching: Matching, wildcard: number): Matching {
  const foldsCase = matching !== matchExactly;
  return (paths, first, end, symbol) => {
    const small = foldsCase && folds(first, end, symbol) ? toLower(symbol) : 0;
    for (let path = first; path < end; path++) {
      paths.follow(path, path + 1, symbol, false);
      if (small !== 0) paths.follow(path, path + 1, small, true);
      const before = paths.count;
      paths.follow(path, path + 1, wildcard, true);
      if (symbol !== 0) paths.replaceOutput(before, wildcard, symbol);
    }
  };
}

/** By character, the others that it may stand for, as an `.rcx` file lists them. */
export type Restorations = Readonly<Record<number, readonly number[] | undefined>>;

/** A character also matches those whose diacritics it may have lost. */
export function matchRestoring(restorations: Restorations, caseSensitive: boolean): Matching {
  const otherwise = caseSensitive ? matchExactly : matchFolding;
  return (paths, first, end, symbol) => {
    if (restorations[symbol] === undefined) return otherwise(paths, first, end, symbol);
    const others = new Set(restorations[symbol]);
    if (!caseSensitive && folds(first, end, symbol)) {
      const small = toLower(symbol);
      for (const other of [small, ...(restorations[small] ?? [])]) others.add(other);
    }
    others.delete(symbol);
    const ordered = [...others].sort((left, right) => left - right);
    for (let path = first; path < end; path++) {
      paths.follow(path, path + 1, symbol, false);
      for (const other of ordered) paths.follow(path, path + 1, other, true);
    }
  };
}
