import { Languages } from 'lucide-react';
import type { ReactElement } from 'react';
import { chooseLanguage, OFFERED } from '../language/choice.js';
import { useLanguage } from '../language/language.js';
import { words } from '../language/words.js';

/** In that language, for whoever cannot read the present one. A region is named only where two share a language. */
function nameOf(language: string): string {
  const [base] = language.split('-');
  const isShared = OFFERED.some((other) => other !== language && other.split('-')[0] === base);
  const name = new Intl.DisplayNames(language, { type: 'language' }).of(isShared ? language : base)!;
  return name[0].toLocaleUpperCase(language) + name.slice(1);
}

const NAMES = OFFERED.map(nameOf);

export function LanguageSwitch(): ReactElement {
  const chosen = useLanguage();
  return (
    <div className="button quiet language-switch">
      <Languages />
      <span aria-hidden>{NAMES[OFFERED.indexOf(chosen)]}</span>
      <select
        aria-label={words.language}
        value={chosen}
        // A browser remembers a module that it could not fetch until the page is loaded again.
        onChange={({ target }) => void chooseLanguage(target.value).catch(() => location.reload())}
      >
        {OFFERED.map((language, at) => (
          <option key={language} value={language} lang={language}>
            {NAMES[at]}
          </option>
        ))}
      </select>
    </div>
  );
}
