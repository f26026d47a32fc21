import type { ComponentProps, ReactElement } from 'react';
import { navigate } from '../browser/address.js';

/** A link within the app. A click with a modifier key is left to the browser. */
export function Link({ to, ...anchor }: { to: string } & ComponentProps<'a'>): ReactElement {
  return (
    <a
      href={to}
      {...anchor}
      onClick={(event) => {
        if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
        event.preventDefault();
        navigate(to);
      }}
    />
  );
}
