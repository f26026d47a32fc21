import type { ReactNode } from 'react';
import type { Item } from '#contracts';
import { amount } from '../language/format.js';
import { words } from '../language/words.js';

/** What an item's remaining units take at this stage. */
export function Components({ item: { components = [] } }: { item: Item }): ReactNode {
  return (['make', 'buy'] as const).map((kind) => {
    const needs = components.filter((need) => need.kind === kind);
    return (
      needs.length > 0 && (
        <span key={kind} className="components">
          <strong>{kind === 'make' ? words.components : words.materials}:</strong>{' '}
          {needs
            .map((need) => `${need.name ?? need.component} ${need.unit ? '' : '× '}${amount(need)}`)
            .join(' · ')}
        </span>
      )
    );
  });
}
