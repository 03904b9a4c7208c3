import type { OutputStyle } from '../../runtime/tagger/choice-writer.js';
import { ByteReader } from '../binary/byte-reader.js';
import type { Flags } from '../project/flags.js';
import type { Program } from '../project/program.js';
import { filesOf } from '../project/resource.js';
import { emitHmm } from './emit.js';
import { importHmm } from './import.js';

function outputStyle(flags: Flags): OutputStyle {
  return {
    showSurface: flags.has('show-superficial'),
    showAll: flags.has('first'),
    mark: flags.has('mark') ? 'always' : flags.has('$2') ? 'option' : 'never',
  };
}

export const apertiumTagger: Program = {
  flags: {
    tagger: { short: 'g' },
    first: { short: 'f' },
    mark: { short: 'm' },
    'show-superficial': { short: 'p' },
    'null-flush': { short: 'z' },
  },
  files: [1, 1],
  compile({ flags, inputs: [input] }, context) {
    const { path } = filesOf(input)[0];
    return emitHmm(importHmm(new ByteReader(context.readBytes(path), path)), outputStyle(flags), path);
  },
};
