import type { Call, Description, Method, Reply } from './protocol.js';

/** A translator, a checker or a parser. */
export type Engine = Description & Partial<Record<Method, unknown>>;

const LIBRARY_METHODS: readonly Method[] = ['translate', 'translateDocument', 'check', 'analyse'];

function perform(engine: Engine, { method, args = [] }: Call): unknown {
  const { mode, formats, language, sample } = engine;
  if (method === 'describe') return { mode, formats, language, sample };
  const member = LIBRARY_METHODS.includes(method) ? engine[method] : undefined;
  if (typeof member === 'function') return member.apply(engine, args);
  const known = ['describe', ...LIBRARY_METHODS.filter((name) => name in engine)].join(', ');
  throw new TypeError(`${mode} has no method "${method}". It has: ${known}.`);
}

/** Never rejects: a fault in the call, or in loading the engine, is in the reply. */
export async function answer(engine: Promise<Engine>, call: Call): Promise<Reply> {
  try {
    return { id: call.id, result: perform(await engine, call) };
  } catch (cause) {
    const { name, message } = cause as Error;
    return { id: call.id, error: { name, message } };
  }
}
