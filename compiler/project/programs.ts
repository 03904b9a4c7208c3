import type { Program } from './program.js';

/** A formalism is loaded only when a mode uses it. */
type ProgramLoader = () => Promise<Program>;

/** Each of these is `apertium-deformat` or `apertium-reformat`, and takes a spec. */
const FORMAT_PROGRAMS = 'format html html-noent html-alt mediawiki odt pptx rtf wxml xlsx xpresstag'
  .split(' ')
  .flatMap((name): [string, ProgramLoader][] => [
    [
      name === 'format' ? 'apertium-deformat' : `apertium-des${name}`,
      async () => (await import('../format/stage.js')).deformat,
    ],
    [`apertium-re${name}`, async () => (await import('../format/stage.js')).reformat],
  ]);

const PROGRAMS: Readonly<Record<string, ProgramLoader>> = {
  'rtx-proc': async () => (await import('../tree/stage.js')).rtxProc,
  'apertium-tagger': async () => (await import('../tagger/stage.js')).apertiumTagger,
  'lt-proc': async () => (await import('../dictionary/stage.js')).ltProc,
  'lrx-proc': async () => (await import('../selection/stage.js')).lrxProc,
  'lsx-proc': async () => (await import('../separable/stage.js')).lsxProc,
  'pairsmith-selector': async () =>
    (await import('../selection/selector/stage.js')).pairsmithSelector,
  'pairsmith-preprocess': async () => (await import('../proofing/stage.js')).pairsmithPreprocess,
  'pairsmith-check': async () => (await import('../proofing/stage.js')).pairsmithCheck,
  'apertium-anaphora': async () => (await import('../anaphora/stage.js')).apertiumAnaphora,
  'cg-proc': async () => (await import('../grammar/stage.js')).cgProc,
  vislcg3: async () => (await import('../grammar/stage.js')).vislcg3,
  ...Object.fromEntries(FORMAT_PROGRAMS),
  'apertium-destxt': async () => (await import('../format/stage.js')).deformatText,
  'apertium-retxt': async () => (await import('../format/stage.js')).reformatText,
  'apertium-transfer': async () => (await import('../transfer/stage.js')).apertiumTransfer,
  'apertium-interchunk': async () => (await import('../transfer/stage.js')).apertiumInterchunk,
  'apertium-postchunk': async () => (await import('../transfer/stage.js')).apertiumPostchunk,
  morphtrans: async () => (await import('../morphtrans/stage.js')).morphTrans,
  'apertium-pretransfer': async () => (await import('../transfer/filters.js')).apertiumPretransfer,
  'apertium-posttransfer': async () =>
    (await import('../transfer/filters.js')).apertiumPosttransfer,
  'apertium-wblank-attach': async () => (await import('../transfer/filters.js')).wblankAttach,
  'apertium-wblank-detach': async () => (await import('../transfer/filters.js')).wblankDetach,
};

export function programNames(): string[] {
  return Object.keys(PROGRAMS);
}

export async function findProgram(name: string): Promise<Program | undefined> {
  return Object.hasOwn(PROGRAMS, name) ? PROGRAMS[name]() : undefined;
}
