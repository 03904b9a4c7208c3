import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { loadMode } from '../../compiler/build/load-mode.js';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';

const dir = join(PACKAGE_ROOT, 'pairs/nld-spa');
const { translator, diagnostics } = await loadMode({ dir });

/** The grammar of the thesis's appendix B. What stands in parentheses may be left out. */
const GRAMMAR = {
  S: [
    'NP (PPS)',
    'NP (PPS) V (PPS)',
    'NP (PPS) V NP (PPS)',
    'NP (PPS) V (PPS) EVP (PPS)',
    'NP (PPS) V NP (PPS) EVP (PPS)',
    '(WVV) V NP (PPS) ?',
    '(WVV) V NP (PPS) EVP (PPS) ?',
    '(WVV) V NP (PPS) NP (PPS) ?',
    '(WVV) V NP (PPS) NP (PPS) EVP (PPS) ?',
    'APPS V NP (PPS)',
    'APPS V NP (PPS) EVP (PPS)',
    'APPS V NP (PPS) NP (PPS)',
    'APPS V NP (PPS) NP (PPS) EVP (PPS)',
  ],
  NP: ['PRON', 'PN', 'DET (ADJP) N', 'DET POS_PRON'],
  ADJP: ['ADV ADJP', 'ADJ (ADJP)'],
  PPS: ['PP (PPS)'],
  PP: ['PREP NP'],
  EVP: ['PART (AUXINF)', '(AUXINF) MOD INF', 'INF', 'PREF (AUXINF) MOD REST', 'PREF'],
  APPS: ['ADV (PPS)', 'PPS'],
};

function variantsOf(rule: string): string[] {
  const optional = /\((\w+)\)/;
  if (!optional.test(rule)) return [rule.replace(/ +/g, ' ').trim()];
  return ['', '$1'].flatMap((choice) => variantsOf(rule.replace(optional, choice)));
}

const read = (name: string) => readFileSync(join(dir, 'test', name), 'utf8');

function casesOf(corpus: string) {
  const golds = read(`${corpus}-postgen-gold.txt`).matchAll(/^\[(.{12})\]\n(.*) \[\/option\]$/gm);
  const goldByHash = new Map([...golds].map(([, hash, gold]) => [hash, gold]));
  const lines = read(`${corpus}-input.txt`).trimEnd().split('\n');
  return lines.map((line) => {
    const [dutch, rule] = line.split(' # ');
    const hash = createHash('sha256').update(dutch).digest('base64url').slice(0, 12);
    return { dutch, rule, spanish: goldByHash.get(hash) };
  });
}

const strictly = (text: string) => () => translator.translate(text, { strict: true });

describe('the bundled nld-spa', () => {
  it('builds without a warning', () => {
    expect(diagnostics).toEqual([]);
  });

  it.each(Object.keys(JSON.parse(read('tests.json'))))('parses and translates %s', (corpus) => {
    const cases = casesOf(corpus);
    expect(cases.map(({ dutch }) => strictly(dutch)())).toEqual(cases.map(({ spanish }) => spanish));
  });

  it('has a test for every variant of every rule of the thesis', () => {
    const rules = Object.entries(GRAMMAR).flatMap(([phrase, bodies]) =>
      bodies.flatMap((body) => variantsOf(`${phrase} -> ${body}`)),
    );
    expect(new Set(casesOf('grammar').map(({ rule }) => rule))).toEqual(new Set(rules));
  });

  it('has at least 500 Dutch lemmas', () => {
    const dictionary = readFileSync(join(dir, 'apertium-nld-spa.nld.dix'), 'utf8');
    expect(new Set(dictionary.match(/ lm="[^"]+"/g)).size).toBeGreaterThanOrEqual(500);
  });

  it('translates piece by piece what it cannot parse', () => {
    expect(translator.translate('het mijne zijn op de tafel')).toBe('el mío son en la mesa');
    expect(translator.translate('mijn broere liept op het gras')).toBe(
      'mi *broere *liept en el pasto',
    );
  });

  it('names the unknown words in strict mode', () => {
    expect(strictly('mijn broere liept op het gras')).toThrow(/: broere, liept$/);
  });

  it.each([
    'het mijne zijn op de tafel',
    'Ik leest een boek',
    'De kinderen speelt',
    'Leest jij de krant',
    'De huis is groot',
    'Het rood huis',
    'Een rode huis',
    'Een boeken',
    'Mij lees een boek',
    'Jan heeft naar huis gegaan',
    'Jan zal het boek gelezen',
    'Jan slaapt een boek',
  ])('names the sentence "%s" in strict mode', (sentence) => {
    expect(strictly(`Jan leest. ${sentence}. Ik lees een boek.`)).toThrow(
      `This sentence has no full parse: ${sentence}`,
    );
  });

  it('translates a sentence of 1,000 words', () => {
    const [dutch, spanish] = [' in de stad met de hond', ' en la ciudad con el perro'];
    expect(strictly(`Jan heeft${dutch.repeat(167)} gewerkt.`)()).toBe(
      `Juan ha trabajado${spanish.repeat(167)}.`,
    );
  });
});
