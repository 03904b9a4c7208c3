import js from '@eslint/js';
import typescript from 'typescript-eslint';
import { layers } from './eslint.layers.js';

export default typescript.config(
  { ignores: ['dist/', 'out/', 'pairs/', '**/.pairsmith/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      // Apertium's stream gives NUL and other control characters a meaning.
      'no-control-regex': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['compiler/**', 'runtime/**', 'templates/**'],
    plugins: { pairsmith: { rules: { layers } } },
    rules: {
      'pairsmith/layers': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['runtime/**', 'compiler/formalisms/**', 'compiler/automata/**'],
    rules: {
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'document', 'window'],
    },
  },
);
