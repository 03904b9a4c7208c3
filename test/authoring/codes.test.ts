// That each one is also provoked is checked after a whole run, by support/provoked-reporter.ts.

import { describe, expect, it } from 'vitest';
import { definedCodes, textsIn } from '../support/diagnostic-codes.js';

const codes = definedCodes();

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
