import type { ReactElement, ReactNode } from 'react';
import { LanguageSwitch } from './language-switch.js';
import logo from './logo.svg';

export function Brand(): ReactElement {
  return (
    <span className="brand">
      <img src={logo} alt="" width={28} height={28} />
      <span>PBC Planner</span>
    </span>
  );
}

/** A page of one card, for whatever comes before a plant's own screens. */
export function EntryPage({
  title,
  isWide,
  children,
}: {
  title: string;
  isWide?: boolean;
  children: ReactNode;
}): ReactElement {
  return (
    <main className={isWide ? 'entry-page wide' : 'entry-page'}>
      <div className="row spread">
        <Brand />
        <LanguageSwitch />
      </div>
      <div className="card stack">
        <h1>{title}</h1>
        {children}
      </div>
    </main>
  );
}
