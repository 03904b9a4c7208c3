/** The last bundle of each entry, so that an edit that changes only tables links nothing. */
export type BundleCache = Map<string, { readonly key: string; readonly code: Promise<string> }>;

export function cached(
  cache: BundleCache,
  slot: string,
  key: string,
  link: () => Promise<string>,
): Promise<string> {
  const known = cache.get(slot);
  const entry = known?.key === key ? known : { key, code: link() };
  cache.set(slot, entry);
  return entry.code;
}
