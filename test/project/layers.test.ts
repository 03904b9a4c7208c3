import { ESLint } from 'eslint';
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { PACKAGE_ROOT, packagePath } from '../../compiler/core/package-root.js';

const linter = new ESLint({ cwd: PACKAGE_ROOT });

async function breachesOf(file: string, specifier: string) {
  const code = `export * from '${specifier}';\nawait import('${specifier}');\n`;
  const [{ messages }] = await linter.lintText(code, { filePath: packagePath(file) });
  return messages.map(({ message }) => message);
}

describe('the linter', () => {
  it.each([
    ['compiler/core/x.ts', '../build/workspace.js', 'core lies below build'],
    ['compiler/stray/x.ts', '../core/flags.js', 'none of the layers'],
    ['compiler/formalisms/tree/x.ts', 'node:path', 'nothing of Node'],
    ['compiler/formalisms/tree/x.ts', 'fs', 'nothing of Node'],
    ['compiler/formalisms/tree/x.ts', '../tagger/model.js', 'formalisms/shared'],
    ['compiler/project/x.ts', '../formalisms/tree/model.js', 'ask the registry'],
    ['compiler/tools/shared/x.ts', '../check/check.js', 'import each other'],
    ['compiler/link/x.ts', '../../templates/library.js', 'may not import templates'],
    ['runtime/stream/x.ts', '../transfer/form.js', 'import each other'],
    ['runtime/stream/x.ts', 'zod', 'no package'],
  ])('refuses that %s imports %s', async (file, specifier, reason) => {
    const breach = expect.stringContaining(reason);
    expect(await breachesOf(file, specifier)).toEqual([breach, breach]);
  });

  it('lets a formalism import what formalisms share', async () => {
    const breaches = breachesOf('compiler/formalisms/tree/x.ts', '../shared/lexicon/load.js');
    expect(await breaches).toEqual([]);
  });
});

it('has at most ten folders in compiler/', () => {
  const entries = readdirSync(packagePath('compiler'), { withFileTypes: true });
  expect(entries.filter((entry) => entry.isDirectory()).length).toBeLessThanOrEqual(10);
});
