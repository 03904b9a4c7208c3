import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';

function textsIn(folder: string, ending: string) {
  const names = readdirSync(join(PACKAGE_ROOT, folder), { recursive: true, encoding: 'utf8' });
  return names
    .filter((name) => name.endsWith(ending))
    .map((name) => readFileSync(join(PACKAGE_ROOT, folder, name), 'utf8'));
}

const codes = textsIn('compiler', '.ts').flatMap((text) =>
  [...text.matchAll(/= (?:error|warning)\(\s*'([^']+)'/g)].map(([, code]) => code),
);

function missingFrom(texts: string[]) {
  const words = new Set(texts.join('\n').match(/[a-z\d-]+/g));
  return codes.filter((code) => !words.has(code));
}

describe('every diagnostic code', () => {
  it('is in kebab case, and defined once', () => {
    expect(codes).toContain('cannot-be-generated');
    expect(codes.filter((code) => !/^[a-z][a-z\d]*(-[a-z\d]+)+$/.test(code))).toEqual([]);
    expect(codes.filter((code, index) => codes.indexOf(code) !== index)).toEqual([]);
  });

  it('has a place in the docs', () => {
    expect(missingFrom(textsIn('docs', '.md'))).toEqual([]);
  });

  it('is named by a test', () => {
    expect(missingFrom(textsIn('test', '.test.ts'))).toEqual([]);
  });
});
