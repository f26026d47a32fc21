import type { ReactElement, ReactNode } from 'react';
import { screenText } from '../../language/text.js';

const text = screenText('tardinessNote');

/** The solver's own measure, for those who ask. */
export function TardinessNote({ children }: { children: ReactNode }): ReactElement {
  return (
    <details>
      <summary>{text.show}</summary>
      <div className="stack">
        {children}
        <small>{text.meaning}</small>
      </div>
    </details>
  );
}
