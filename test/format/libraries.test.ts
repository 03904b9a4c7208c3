import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { packagePath } from '../../compiler/core/package-root.js';
import { sourceTree } from '../../compiler/link/source-tree.js';
import { vendoredLicence, vendoredPackages } from '../../compiler/link/vendored.js';
import { compile } from './support.js';

test.each([
  [['txt', 'html', 'latex'], []],
  [['markdown'], ['micromark']],
  [['epub'], ['fflate']],
])('the formats %j link %j', (formats, libraries) => {
  expect(vendoredPackages(sourceTree(compile(formats)))).toEqual(libraries);
});

test("micromark's licence names each package that is linked", async () => {
  const { metafile } = await build({
    entryPoints: [packagePath('templates/vendor/micromark.ts')],
    external: ['decode-named-character-reference'],
    bundle: true,
    metafile: true,
    write: false,
  });
  const linked = Object.keys(metafile.inputs).flatMap(
    (path) => /.*node_modules\/([^/]+)/.exec(path)?.[1] ?? [],
  );
  expect(linked).toContain('micromark');
  expect(vendoredLicence('micromark').split('\n')).toEqual(expect.arrayContaining(linked));
});
