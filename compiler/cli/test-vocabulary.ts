export async function testVocabulary(): Promise<never> { throw new Error('not yet'); }
