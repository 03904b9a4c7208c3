import { fromSameStem, type Surroundings } from '../core/convention.js';
import type { Registry } from '../core/registry.js';
import type { Resource } from '../core/resource.js';

/** How a file of a mode is made, going by the way that Apertium's pairs name their files. */
export function resolveByConvention(
  file: string,
  around: Surroundings,
  registry: Registry,
): Resource | undefined {
  const match = /^(?:apertium-[^.]+\.)?(([^./-]+)(?:-([^./]+))?)\.([^/]+)$/.exec(file);
  if (match === null) return undefined;
  const [, stem, source, target = source, ending] = match;
  // Unless a formalism knows better, `x.abc.bin` is compiled from `apertium-PAIR.x.abc`.
  const convention = registry.conventions.get(ending) ?? fromSameStem(ending.replace(/\.bin$/, ''));
  return convention({ stem, source, target, ending }, around);
}
