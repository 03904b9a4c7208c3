import { wordKey } from '../../../../runtime/selection/word-key.js';
import type { BuildContext } from '../../../core/context.js';
import { expandDictionary } from '../../shared/lexicon/expand.js';
import { loadDictionarySource } from '../../shared/lexicon/load.js';
import { everyVariant } from '../../../core/resource.js';
import { looksLikeXml } from '../../../core/source/decode.js';
import type { Direction } from '../../shared/lexicon/model.js';

export interface Bilingual {
  readonly path: string;
  readonly direction: Direction;
}

/** By source word: the translation whose `slr` or `srl` ends in ` D`. A compiled file keeps no marks. */
export function markedDefaults(
  { path, direction }: Bilingual,
  context: BuildContext,
): Map<string, string> {
  const defaults = new Map<string, string>();
  if (!looksLikeXml(context.readBytes(path))) return defaults;
  const dictionary = loadDictionarySource(path, context);
  for (const { left, right, entry } of expandDictionary(dictionary, {
    variants: everyVariant([]),
  })) {
    const { slr, srl } = entry.attributes;
    const [mark, source, target] = direction === 'lr' ? [slr, left, right] : [srl, right, left];
    if (mark?.endsWith(' D')) defaults.set(wordKey(source), wordKey(target));
  }
  return defaults;
}
