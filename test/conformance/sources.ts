import { buildMode, readShared, shared } from '../support/reference.js';
import { assertSameAsMode } from './compare-mode.js';
import type { Suite } from './suite.js';

const MODES = [
  { pair: 'es-pt', mode: 'es-pt', variants: ['pt', 'pt_PT'], texts: ['news/spa', 'long/spa'] },
  { pair: 'es-pt', mode: 'es-pt_BR', variants: ['br', 'pt_BR'], texts: ['news/spa'] },
  { pair: 'es-pt', mode: 'pt-es', variants: [], texts: ['news/por'] },
  { pair: 'oc-ca', mode: 'ca-oc', variants: ['oc'], texts: ['news/cat'] },
  { pair: 'oc-ca', mode: 'oc-ca', variants: ['oc'], texts: ['news/oci'] },
  { pair: 'afr-nld', mode: 'nld-afr', variants: [], texts: ['news/nld'] },
  { pair: 'afr-nld', mode: 'afr-nld', variants: [], texts: ['news/afr'] },
];

/** Modes built from source, against Debian's build of the same release. */
export const sources: Suite = () =>
  MODES.map(({ pair, mode, variants, texts }) => ({
    name: mode,
    async run() {
      const flags = variants.flatMap((variant) => ['--variant', variant]);
      const folder = buildMode(mode, [
        shared('pairs', `apertium-${pair}`),
        '--mode',
        mode,
        ...flags,
      ]);
      const [news, ...others] = texts.map((name) => readShared('corpora', `${name}.txt`));
      for (const text of [news, ...others]) await assertSameAsMode(folder, mode, text);
      await assertSameAsMode(folder, mode, news, ['-u']);
    },
  }));
