export const APERTIUM_VERSIONS = ['3.8', '3.9'] as const;

/** The release of Apertium whose bytes a build gives, where the two differ. */
export type ApertiumVersion = (typeof APERTIUM_VERSIONS)[number];

export const NEWEST_APERTIUM: ApertiumVersion = '3.9';
