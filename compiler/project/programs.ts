import type { Program } from './program.js';

/** A formalism is loaded only when a mode uses it. */
type ProgramLoader = () => Promise<Program>;

const PROGRAMS: Readonly<Record<string, ProgramLoader>> = {
  'apertium-tagger': async () => (await import('../tagger/stage.js')).apertiumTagger,
  // ROWS, like: 'lt-proc': async () => (await import('../dictionary/stage.js')).ltProc,
};

export function programNames(): string[] {
  return Object.keys(PROGRAMS);
}

export async function findProgram(name: string): Promise<Program | undefined> {
  return Object.hasOwn(PROGRAMS, name) ? PROGRAMS[name]() : undefined;
}
