import { ourVocabularyTest, referenceVocabularyTest, sampledPair } from '../support/vocabulary.js';
import { measure, sideBySide, type Benchmark } from './suite.js';

/** Status 1 says that some forms fail, as they do in es-pt. */
const FINDING_FAILURES = ['bash', '-c', '"$@"; test $? = 1', 'bash'];

/** Ours starts from the sources with no cache; the reference has its compiled files already. */
export const vocabulary: Benchmark = (report, runs) => {
  const pair = sampledPair(1);
  const [ours, reference] = sideBySide(
    runs,
    () => measure([...FINDING_FAILURES, ...ourVocabularyTest(pair)]),
    () => measure(referenceVocabularyTest(pair)),
  );
  const figure = { measure: 'vocabulary test, CPU', subject: 'es-pt', unit: 's' } as const;
  report({ ...figure, ours: ours.cpu, reference: reference.cpu, target: 5 });
};
