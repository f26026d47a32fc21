import { Languages } from 'lucide-react';
import type { ReactElement } from 'react';
import { setLanguage, useLanguage } from '../language/language.js';

/** Names the other language in that language, for whoever cannot read this one. */
export function LanguageSwitch(): ReactElement {
  const other = useLanguage() === 'en' ? 'pt-BR' : 'en';
  return (
    <button type="button" className="quiet" lang={other} onClick={() => setLanguage(other)}>
      <Languages />
      <span>{other === 'en' ? 'English' : 'Português'}</span>
    </button>
  );
}
