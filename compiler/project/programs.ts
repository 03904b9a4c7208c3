import type { Program } from './program.js';

/** A formalism is loaded only when a mode uses it. */
type ProgramLoader = () => Promise<Program>;

const PROGRAMS: Readonly<Record<string, ProgramLoader>> = {
  'apertium-tagger': async () => (await import('../tagger/stage.js')).apertiumTagger,
  'lt-proc': async () => (await import('../dictionary/stage.js')).ltProc,
  'lrx-proc': async () => (await import('../selection/stage.js')).lrxProc,
  'lsx-proc': async () => (await import('../separable/stage.js')).lsxProc,
  'apertium-anaphora': async () => (await import('../anaphora/stage.js')).apertiumAnaphora,
  // ROWS, like: 'lt-proc': async () => (await import('../dictionary/stage.js')).ltProc,
  'apertium-deformat': async () => (await import('../format/stage.js')).deformat,
  'apertium-reformat': async () => (await import('../format/stage.js')).reformat,
  'apertium-destxt': async () => (await import('../format/stage.js')).deformatText,
  'apertium-retxt': async () => (await import('../format/stage.js')).reformatText,
};

export function programNames(): string[] {
  return Object.keys(PROGRAMS);
}

export async function findProgram(name: string): Promise<Program | undefined> {
  return Object.hasOwn(PROGRAMS, name) ? PROGRAMS[name]() : undefined;
}
