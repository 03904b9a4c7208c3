import type { DictionaryVariants } from '../../../../core/resource.js';
import type { Dictionary, Direction, Entry, EntryList } from '../model.js';

/** What decides which entries of a dictionary are compiled. */
export interface Selection {
  readonly direction: Direction;
  readonly variants: DictionaryVariants;
  /** The names that a variant filter keeps, in `v` and `alt`, before the compiler sees the file. */
  readonly filter?: readonly string[];
  /** Keeps the translations that `slr` and `srl` mark as other than the default. */
  readonly allTranslations?: boolean;
}

const DEFAULT_MARK = ' D';

export function admits(mark: string | undefined, selected: readonly string[]): boolean {
  return !mark || mark.split(' ').some((name) => selected.includes(name));
}

/** Whether an entry, paradigm or section belongs to the selected alternatives at all. */
export function isOffered(
  item: Entry | EntryList,
  { variants, filter }: Pick<Selection, 'variants' | 'filter'>,
): boolean {
  const { alt, v: variant } = item.attributes;
  const alternatives = filter ?? variants.alt;
  return (
    admits(alt, alternatives) &&
    (!('group' in item) || admits(item.group, alternatives)) &&
    (filter === undefined || admits(variant, filter))
  );
}

export function isSelected(entry: Entry, selection: Selection): boolean {
  const { direction, variants } = selection;
  const { r: restriction, i: ignored, v: variant, vl, vr } = entry.attributes;
  return (
    (!restriction || restriction === (direction === 'lr' ? 'LR' : 'RL')) &&
    ignored !== 'yes' &&
    isOffered(entry, selection) &&
    (variants.v.length === 0 || admits(variant, variants.v)) &&
    (direction === 'lr' ? admits(vr, variants.vr) : admits(vl, variants.vl))
  );
}

/** The test for the entries of sections, where `slr` and `srl` count too. */
export function sectionFilter(
  dictionary: Dictionary,
  selection: Selection,
): (entry: Entry) => boolean {
  const reduces = selection.allTranslations !== true && marksDefaults(dictionary);
  return (entry) =>
    reduces && (entry.attributes.slr || entry.attributes.srl)
      ? isDefault(entry, selection.direction) && isOffered(entry, selection)
      : isSelected(entry, selection);
}

/** A dictionary that names no default numbers its senses for some other use. */
export function marksDefaults({ sections }: Dictionary): boolean {
  return sections.some(({ entries }) =>
    entries.some(
      ({ attributes: { slr, srl } }) => slr?.endsWith(DEFAULT_MARK) || srl?.endsWith(DEFAULT_MARK),
    ),
  );
}

/**
 * As `translate-to-default-equivalent.xsl` has it: a direction's own mark overrides `r` and `i`,
 * and the other direction's mark leaves only `r` to count.
 */
function isDefault({ attributes }: Entry, direction: Direction): boolean {
  const own = direction === 'lr' ? attributes.slr : attributes.srl;
  if (own) return own.endsWith(DEFAULT_MARK);
  return attributes.r !== (direction === 'lr' ? 'RL' : 'LR');
}
