import { QRCodeSVG } from 'qrcode.react';
import { type ReactElement, useState } from 'react';
import { routes } from '#contracts';
import { screenText } from '../../language/text.js';
import { Field } from '../../ui/field.js';
import { Loading, Notice } from '../../ui/states.js';
import { useApi } from '../data.js';

const text = screenText('deviceLink');

const isLoopback = (origin: string): boolean => /^https?:\/\/(localhost|127\.|\[::1\])/.test(origin);

interface Props {
  label: string;
  codeLabel: string;
  path: string;
  token: string;
}

/** A link that signs another device in, at an address that it can reach. */
export function DeviceLink({ label, codeLabel, path, token }: Props): ReactElement {
  const isOnServer = isLoopback(location.origin);
  const network = useApi(routes.getNetwork, {}, { enabled: isOnServer });
  const [typed, setTyped] = useState<string>();
  if (network.isLoading) return <Loading />;

  const { localOnly = false, urls = [] } = network.data ?? {};
  const address = typed ?? urls.at(0) ?? location.origin;
  const origin = address
    .trim()
    .replace(/\/+$/, '')
    .replace(/^(?!https?:\/\/)/, 'http://');
  const link = `${origin}${path}#token=${encodeURIComponent(token)}`;
  const others = urls.filter((url) => url !== origin);
  const port = /:(\d+)$/.exec(origin)?.[1] ?? (origin.startsWith('https') ? '443' : '80');
  return (
    <div className="stack">
      {localOnly && (
        <Notice tone="warn">
          {text.localOnly} <code className="command">pbc serve --host 0.0.0.0</code>
        </Notice>
      )}
      <QRCodeSVG className="qr" value={link} size={200} marginSize={4} level="M" title={codeLabel} />
      <Field label={label} readOnly value={link} onFocus={({ target }) => target.select()} />
      {!localOnly && isLoopback(origin) && <Notice tone="warn">{text.loopback}</Notice>}
      <Field
        label={text.address}
        hint={others.length > 0 ? text.others({ urls: others.join(', ') }) : undefined}
        maxLength={200}
        value={address}
        onValue={setTyped}
      />
      <details>
        <summary>{text.trouble}</summary>
        <ol className="checks">
          <li>{text.sameNetwork}</li>
          <li>{text.firewall({ port })}</li>
          <li>{text.fixed}</li>
        </ol>
      </details>
    </div>
  );
}
