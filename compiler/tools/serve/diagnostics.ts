import { error } from '../../core/source/diagnostic.js';

export const invalidTerminology = error('invalid-terminology', (cause: string) => cause);
