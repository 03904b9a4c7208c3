// The ESLint rule that holds the folders to their order. docs/architecture.md gives the reasons.

import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix, relative, sep } from 'node:path';

const ROOT = import.meta.dirname;
const LAYERS = ['core', 'automata', 'formalisms', 'project', 'link', 'build', 'tools', 'cli'];
/** What the tools that train or score one formalism, and their commands, may know of it. */
const MAY_NAME_FORMALISMS = /^compiler\/(tools\/(train|eval)|cli)\//;
const IMPORT = /^(?:import|export|}) .*?from '(\.[^']+)';$|\bimport\('(\.[^']+)'\)/gm;

const targetOf = (file, specifier) => posix.join(posix.dirname(file), specifier);

/** The two folders, side by side in one parent, that an import joins. */
function siblingsOf(file, target) {
  const [from, to] = [file, target].map((path) => path.split('/').slice(0, -1));
  const depth = from.findIndex((name, index) => name !== to[index]);
  if (depth < 0 || depth >= to.length) return undefined;
  return [from, to].map((parts) => parts.slice(0, depth + 1).join('/'));
}

function readFolderGraph() {
  const graph = new Map();
  for (const top of ['compiler', 'runtime']) {
    const names = readdirSync(join(ROOT, top), { recursive: true });
    for (const name of names.filter((each) => each.endsWith('.ts'))) {
      const file = `${top}/${name.replaceAll(sep, '/')}`;
      for (const [, plain, lazy] of readFileSync(join(ROOT, file), 'utf8').matchAll(IMPORT)) {
        const [from, to] = siblingsOf(file, targetOf(file, plain ?? lazy)) ?? [];
        if (from !== undefined) graph.set(from, (graph.get(from) ?? new Set()).add(to));
      }
    }
  }
  return graph;
}

let folderGraph;

function leadsTo(start, goal) {
  folderGraph ??= readFolderGraph();
  const reached = new Set([start]);
  for (const folder of reached) for (const next of folderGraph.get(folder) ?? []) reached.add(next);
  return reached.has(goal);
}

function breachInCompiler(file, target) {
  const [[, layer, own], [, targetLayer, other]] = [file, target].map((path) => path.split('/'));
  if (file === 'compiler/index.ts') return undefined;
  if (!LAYERS.includes(layer)) return `compiler/${layer} is none of the layers`;
  if (!LAYERS.includes(targetLayer) || LAYERS.indexOf(targetLayer) > LAYERS.indexOf(layer)) {
    return `${layer} lies below ${targetLayer}, and may not import it`;
  }
  if (targetLayer !== 'formalisms' || other === 'shared') return undefined;
  if (layer === 'formalisms') {
    const isAllowed = own === other || own === 'registry.ts';
    return isAllowed ? undefined : `what ${own} and ${other} share belongs in formalisms/shared`;
  }
  const isAllowed = other === 'registry.js' || MAY_NAME_FORMALISMS.test(file);
  return isAllowed ? undefined : `${layer} names no formalism; ask the registry`;
}

function breachOf(file, specifier) {
  const [top] = file.split('/');
  if (!specifier.startsWith('.')) {
    if (top === 'runtime') return 'the runtime imports no package and nothing of Node';
    const isPortable = /^compiler\/(formalisms|automata)\//.test(file);
    return isPortable && isBuiltin(specifier) ? 'this layer imports nothing of Node' : undefined;
  }
  const target = targetOf(file, specifier);
  const [targetTop] = target.split('/');
  if (targetTop !== top) {
    return targetTop === 'runtime' ? undefined : `${top} may not import ${targetTop}`;
  }
  const breach = top === 'compiler' ? breachInCompiler(file, target) : undefined;
  const [from, to] = siblingsOf(file, target) ?? [];
  return breach ?? (from && leadsTo(to, from) ? `${from} and ${to} import each other` : undefined);
}

export const layers = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const file = relative(ROOT, context.filename).replaceAll(sep, '/');
    const check = ({ source }) => {
      const breach = typeof source?.value === 'string' && breachOf(file, source.value);
      if (breach) context.report({ node: source, message: `${breach}; see docs/architecture.md` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
