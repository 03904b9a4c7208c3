import { made, type MakeCall, type Product } from '../../../core/make-command.js';
import { UsageError } from '../../../core/source/diagnostic.js';

/** The project's own commands may also look into the author's files. */
export interface ProjectCall extends MakeCall {
  /** The folder that the command runs in. */
  readonly folder: string;
  /** Whether a file is there, or the rule needs it, or the recipe has written it. */
  has(name: string): boolean;
  hasFolder(name: string): boolean;
  /** The text of the author's file that a product stands for; undefined if it is a made one. */
  textOf(product: Product): string | undefined;
  /** The folders that a stylesheet may read in. */
  readonly roots: () => readonly string[];
}

export type ProjectCommand = (call: ProjectCall) => void;

/** The very bytes that the reference's `make` would have, with no imitation. */
export function exactly(product: Product): Product {
  const resource = product.exact?.() ?? product.resource;
  if (resource.kind !== 'file') throw new UsageError('reads a compiled file as text');
  return { resource };
}

export function literal(text: string): Product {
  return made('text', [], text);
}

export function literalTextOf({ resource }: Product): string | undefined {
  const recipe = resource.kind === 'file' ? resource.recipe : undefined;
  return recipe?.maker === 'text' ? (recipe.options as string) : undefined;
}

/** One after the other. */
export function joined(parts: readonly Product[]): Product {
  if (parts.length === 1) return parts[0];
  const texts = parts.map(literalTextOf);
  return texts.includes(undefined) ? made('cat', parts.map(exactly)) : literal(texts.join(''));
}
