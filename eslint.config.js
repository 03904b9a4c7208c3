import js from '@eslint/js';
import typescript from 'typescript-eslint';
import { builtinModules } from 'node:module';

const folders = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'See the table of folders in docs/architecture.md.',
});
const nodeModules = {
  regex: `^(node:|(${builtinModules.join('|')})$)`,
  message: 'The runtime runs in browsers too.',
};
const packages = { regex: '^[^.]', message: 'The runtime has no dependencies.' };
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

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
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['compiler/**'], rules: forbid(folders('templates', 'test', 'pairs')) },
  { files: ['templates/**'], rules: forbid(folders('compiler', 'test', 'pairs')) },
  {
    files: ['runtime/**'],
    rules: {
      ...forbid(folders('compiler', 'templates', 'test', 'pairs'), nodeModules, packages),
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'document', 'window'],
    },
  },
);
