import { toBytes } from '../../../../runtime/tagger/perceptron/values.js';
import { TransducerBuilder, type Transducer } from '../../../automata/transducer.js';
import type { ByteReader } from '../../../core/binary/byte-reader.js';
import { checkLabel, LABEL_PREFIX } from '../import.js';
import { MOST_LABELS } from '../model.js';
import { SerialReader } from '../serial-reader.js';
import type { Bytecode, CoarseTagset, PerceptronModel } from './model.js';

const WIDEST_BEAM = 1000;

function readAcceptor(reader: SerialReader): Transducer {
  const { integer, double } = reader;
  const initial = integer();
  reader.pairs('final states', integer, double);
  const readArcs = (): number[][] =>
    reader.list('transitions', () => [integer(), integer(), double()]);
  const states = reader.pairs('states', integer, readArcs);
  const checkState = (state: number): number =>
    state >= 0 && state < states.length
      ? state
      : reader.bytes.fail(`state ${state} does not exist`);
  const builder = new TransducerBuilder(states.length);
  for (const [state, arcs] of states) {
    for (const [symbol, target] of arcs)
      builder.addTransition(checkState(state), symbol, checkState(target));
  }
  return builder.build(checkState(initial));
}

function readTagset(reader: SerialReader): CoarseTagset {
  const { integer, string, bytes } = reader;
  reader.list('open labels', integer);
  const names = reader.list('label names', string).map(toBytes);
  if (names.length > MOST_LABELS) bytes.fail(`it has ${names.length} labels`);
  const label = (): number => checkLabel(bytes, integer(), names.length);
  const undefinedLabel = new Map(reader.pairs('labels', string, label)).get(
    `${LABEL_PREFIX}kUNDEF`,
  );
  if (undefinedLabel === undefined) return bytes.fail('it lacks the built-in labels');
  reader.pairs('constants', string, integer);
  reader.list('classes', () => reader.list('labels', integer));
  const tags = reader.list('tags', string);
  reader.pairs('symbol pairs', integer, integer);
  const acceptor = readAcceptor(reader);
  const finalLabels = new Map(reader.pairs('final states', integer, label));
  return { names, undefinedLabel, patterns: { tags, acceptor, finalLabels } };
}

export function importPerceptron(bytes: ByteReader): PerceptronModel {
  const reader = new SerialReader(bytes);
  const readStrings = (): string[] => reader.list('strings', reader.byteString);
  const readCode = (): Bytecode => reader.list('instructions', () => reader.integer() & 0xff);
  const beamWidth = reader.natural();
  if (beamWidth < 1 || beamWidth > WIDEST_BEAM) bytes.fail(`its beam is ${beamWidth} wide`);
  const model = {
    beamWidth,
    strings: readStrings(),
    sets: reader.list('sets', readStrings),
    features: reader.list('features', readCode),
    globals: reader.list('globals', readCode),
    predicate: readCode(),
    tagset: reader.natural() === 1 ? readTagset(reader) : undefined,
    weights: reader.pairs('weights', readStrings, reader.double),
  };
  bytes.expectEnd();
  return model;
}
