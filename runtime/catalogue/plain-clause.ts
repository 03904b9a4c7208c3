// Most clauses are only text and placeholders that are words. They need none of the pieces and
// spans of a paragraph, and come out the same by way of strings.

import type { WordClass } from '../format/paragraph/pieces.js';
import { classBetween, freeStandIns, STAND_IN } from '../format/paragraph/stand-ins.js';
import { translateWords, type ParagraphFilter } from '../format/paragraph/translate.js';
import { hasAddress } from '../format/paragraph/words.js';
import { isWordCharacterAt } from '../text/letters.js';
import { ATOM, type Atoms } from './atoms.js';

/** Placeholders with at most white space between them are one word. */
const GROUP = /([\ue000-\uf8ff](?:\s*[\ue000-\uf8ff])*)/;

function classOfGroup(group: string, atoms: Atoms): WordClass | undefined {
  if (!(group.match(ATOM) ?? []).every((each) => 'word' in atoms.get(each))) return undefined;
  return (atoms.get(group[0]) as { like?: WordClass }).like ?? 'name';
}

/** Undefined if the clause needs the whole way, or the rules did not keep its placeholders. */
export function translatePlainClause(
  text: string,
  atoms: Atoms,
  filter: ParagraphFilter,
): string | undefined {
  if (text.includes('’')) return undefined;
  if (atoms.isEmpty) return hasAddress(text) ? undefined : translateWords(text, filter);
  const parts = text.split(GROUP);
  if (parts.some(hasAddress)) return undefined;
  const nextStandIn = freeStandIns(text);
  const groups = new Map<string, string>();
  let source = parts[0];
  for (let index = 1; index < parts.length; index += 2) {
    const own = classOfGroup(parts[index], atoms);
    const like = own && classBetween(parts[index - 1], own, parts[index + 1]);
    if (like === undefined) return undefined;
    const standIn = nextStandIn(like);
    if (groups.has(standIn.toLowerCase())) return undefined;
    groups.set(standIn.toLowerCase(), parts[index]);
    source += standIn + parts[index + 1];
  }
  return withGroups(translateWords(source, filter), groups);
}

/** Puts each group in the place of its stand-in. */
function withGroups(translated: string, groups: Map<string, string>): string | undefined {
  const wanted = [...groups.keys()];
  let restored = '';
  let done = 0;
  STAND_IN.lastIndex = 0;
  for (let found; wanted.length > 0 && (found = STAND_IN.exec(translated));) {
    const key = found[1].toLowerCase();
    if (!wanted.includes(key)) continue;
    const end = STAND_IN.lastIndex;
    const isInflected =
      isWordCharacterAt(translated, found.index - 1) || isWordCharacterAt(translated, end);
    if (isInflected || !groups.has(key)) return undefined;
    restored += translated.slice(done, found.index) + groups.get(key);
    groups.delete(key);
    done = end;
  }
  return groups.size === 0 ? restored + translated.slice(done) : undefined;
}
