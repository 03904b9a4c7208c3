import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadMode } from '../../compiler/build/load-mode.js';
import { PACKAGE_ROOT } from '../../compiler/link/package-root.js';

const { translator, diagnostics } = await loadMode({ dir: join(PACKAGE_ROOT, 'pairs/spa-cat') });

describe('the bundled spa-cat', () => {
  it('builds without a warning', () => {
    expect(diagnostics).toEqual([]);
  });

  it.each([
    ['Es una señal.', 'És un senyal.'],
    ['Todas las señales son claras.', 'Tots els senyals són clars.'],
    ['Las crisis son largas.', 'Les crisis són llargues.'],
    ['El agua del río está fría.', "L'aigua del riu està freda."],
    ['Mis dos hermanas viven en Barcelona.', 'Les meves dues germanes viuen a Barcelona.'],
    ['Ayer el hombre compró el libro de la escuela.', "Ahir l'home va comprar el llibre de l'escola."],
    ['La vi por el camino.', 'La vaig veure pel camí.'],
    ['Me lo ha dado el amigo de Ana.', "Me l'ha donat l'amic d'Ana."],
    ['Quiero comprarlo para mi madre.', 'Vull comprar-lo per a la meva mare.'],
    ['Hay un árbol en el jardín.', 'Hi ha un arbre al jardí.'],
    ['Tengo que ir al hospital.', "He d'anar a l'hospital."],
    ['¿Qué hora es?', 'Quina hora és?'],
    ['No lo sé.', 'No ho sé.'],
  ])('translates %s', (spanish, catalan) => {
    expect(translator.translate(spanish)).toBe(catalan);
  });
});
