// How gettext chooses a plural form in each language.

import { primaryLanguage } from '../text/languages.js';

const FEW = 'n%10>=2 && n%10<=4 && (n%100<12 || n%100>14)';
const USUAL = 'nplurals=2; plural=(n != 1);';

const RULES: readonly (readonly [languages: string, rule: string])[] = [
  ['id ms zlm ja ko zh th vi', 'nplurals=1; plural=0;'],
  ['fr oc frp br fa hy pt-BR', 'nplurals=2; plural=(n > 1);'],
  ['is mk', 'nplurals=2; plural=(n%10 != 1 || n%100 == 11);'],
  ['ru uk be hr sr bs sh hbs', `nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : ${FEW} ? 1 : 2);`],
  ['pl szl csb', `nplurals=3; plural=(n==1 ? 0 : ${FEW} ? 1 : 2);`],
  ['cs sk', 'nplurals=3; plural=(n==1 ? 0 : n>=2 && n<=4 ? 1 : 2);'],
  ['ro', 'nplurals=3; plural=(n==1 ? 0 : n==0 || (n%100>0 && n%100<20) ? 1 : 2);'],
  [
    'lt',
    'nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && (n%100<10 || n%100>=20) ? 1 : 2);',
  ],
  ['lv', 'nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n!=0 ? 1 : 2);'],
  [
    'sl hsb dsb',
    'nplurals=4; plural=(n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3);',
  ],
  ['cy', 'nplurals=4; plural=(n==1 ? 0 : n==2 ? 1 : n!=8 && n!=11 ? 2 : 3);'],
  [
    'mt',
    'nplurals=4; plural=(n==1 ? 0 : n==0 || (n%100>1 && n%100<11) ? 1 : n%100>10 && n%100<20 ? 2 : 3);',
  ],
  ['ga', 'nplurals=5; plural=(n==1 ? 0 : n==2 ? 1 : n>2 && n<7 ? 2 : n>6 && n<11 ? 3 : 4);'],
  [
    'ar',
    'nplurals=6; plural=(n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5);',
  ],
];

/** The value of the header `Plural-Forms` for a language. */
export function pluralFormsOf(language: string): string {
  const names = [language, primaryLanguage(language)];
  return (
    RULES.find(([languages]) => names.some((name) => languages.split(' ').includes(name)))?.[1] ??
    USUAL
  );
}

export interface PluralForms {
  readonly count: number;
  /** The form that is used for one thing, unless there is only one form. */
  readonly singular: number | undefined;
  /** True where that form is used for 21 or 101 too, so that it must show the number. */
  readonly isSingularShared: boolean;
}

/** Undefined for the blank that a template has. */
export function readPluralForms(rule: string | undefined): PluralForms | undefined {
  const count = Number(/nplurals\s*=\s*([1-9])\s*;/.exec(rule ?? '')?.[1]);
  if (rule === undefined || Number.isNaN(count)) return undefined;
  const singular =
    count === 1 ? undefined : Number(/n\s*==\s*1\s*\)?\s*\?\s*(\d)/.exec(rule)?.[1] ?? 0);
  return { count, singular, isSingularShared: /%\s*100?\s*[=!]=\s*1\b/.test(rule) };
}
