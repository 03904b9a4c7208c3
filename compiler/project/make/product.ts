import type { Resource } from '../resource.js';

/** A file on its way through a recipe: its source, and what the filters so far have asked for. */
export interface Product {
  readonly resource: Resource;
  /** Chosen by the `alt` attribute. */
  readonly alternative?: string;
  /** Chosen by the `v` attribute. In a dictionary, the other variants still work the other way. */
  readonly variant?: { readonly name: string; readonly direction?: 'lr' | 'rl' };
  /** Whether `slr` and `srl` have been reduced to their default. */
  readonly defaultsOnly?: boolean;
  /** Whether a metadix converter has put prefixes before its words. */
  readonly prefixes?: boolean;
}

/** For any reader but a dictionary compiler, which looks at the filters itself. */
export function settled({ resource, alternative, variant }: Product): Resource {
  const variants = [alternative, variant?.name].filter((name) => name !== undefined);
  return resource.kind === 'file' && variants.length > 0 ? { ...resource, variants } : resource;
}
