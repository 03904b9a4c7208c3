import { basename, join } from 'node:path';
import type { BuildContext } from '../core/context.js';
import { readPackageFile } from '../core/package-root.js';
import { vendoredLicence } from './vendored.js';

const CREDIT_FILES = ['AUTHORS', 'COPYING', 'LICENSE', 'LICENCE', 'copyright'].flatMap((name) => [
  name,
  `${name}.md`,
  `${name}.txt`,
]);

/** Debian keeps a package's authors and licence apart from its data. */
function placesOf(folder: string): string[] {
  return [folder, join(folder, '..', '..', 'doc', basename(folder))];
}

/** The authors and licences of the data in `folders`, by their path in the artefact. */
export function readCredits(
  folders: readonly string[],
  context: BuildContext,
): Map<string, Uint8Array> {
  const credits = new Map<string, Uint8Array>();
  for (const folder of folders) {
    // The name of a pair's checkout is an accident, and must not change the artefact.
    const owner = folder === folders[0] ? '' : `licences/${basename(folder)}/`;
    for (const place of placesOf(folder)) {
      for (const name of CREDIT_FILES.filter((each) => context.exists(join(place, each)))) {
        credits.set(owner + name, context.readBytes(join(place, name)));
      }
    }
  }
  return credits;
}

export function noticeFiles(
  mode: string,
  credits: ReadonlyMap<string, Uint8Array>,
  vendored: readonly string[],
): Map<string, string | Uint8Array> {
  const list = [...credits.keys()].map((path) => `- [${path}](${path})\n`).join('');
  const data =
    credits.size === 0
      ? 'That data came with no list of authors and no licence file.\n'
      : `That data keeps its own authors and licence:\n\n${list}`;
  const linked = vendored.map((name) => `It links ${name}: see licences/${name}/LICENSE.\n`);
  const notice = `# Notice

Pairsmith compiled this package from the language data of ${mode}. ${data}
The runtime is part of Pairsmith, under the GNU General Public License, version 2 or later:
see licences/pairsmith/COPYING.
${linked.join('')}`;
  return new Map<string, string | Uint8Array>([
    ['NOTICE.md', notice],
    ['licences/pairsmith/COPYING', readPackageFile('COPYING')],
    ...vendored.map((name) => [`licences/${name}/LICENSE`, vendoredLicence(name)] as const),
    ...credits,
  ]);
}
