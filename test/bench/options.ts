// Imported first, since what it puts into the environment decides which programs all others run.

import { delimiter } from 'node:path';
import { parseArgs } from 'node:util';
import { newerPath } from '../support/newer-reference.js';

const { values, positionals } = parseArgs({
  options: {
    runs: { type: 'string', default: '3' },
    chart: { type: 'string' },
    /** The program that runs artefacts' commands. */
    node: { type: 'string', default: process.execPath },
    /** 3.9 is Debian 13's programs, and its pairs. */
    apertium: { type: 'string', default: '3.8' },
    /** A built checkout of an earlier Pairsmith, for `memory` to compare with. */
    earlier: { type: 'string' },
  },
  allowPositionals: true,
});

export const OPTIONS = { ...values, names: positionals };

if (!['3.8', '3.9'].includes(values.apertium)) throw new Error('--apertium takes 3.8 or 3.9');

process.env.PAIRSMITH_NODE = values.node;
if (values.apertium === '3.9') {
  process.env.PATH = newerPath('wrappers') + delimiter + process.env.PATH;
  process.env.APERTIUM_DATADIR = newerPath('usr/share/apertium');
}
