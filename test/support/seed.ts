import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.PAIRSMITH_SEED ?? 20261221) });
