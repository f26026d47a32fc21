import { QRCodeSVG } from 'qrcode.react';
import { type ReactElement, useState } from 'react';
import { routes } from '#contracts';
import { defineText } from '../../language/text.js';
import { Field } from '../../ui/field.js';
import { Loading, Notice } from '../../ui/states.js';
import { useApi } from '../data.js';

const text = defineText({
  address: ['The server’s address, as the device sees it', 'Endereço do servidor, visto do aparelho'],
  others: ['This computer also has {urls}.', 'Este computador também tem {urls}.'],
  localOnly: [
    'No other device can reach this server, because it listens only on this computer. Stop it, start it with the command below, and make a new link here.',
    'Nenhum outro aparelho alcança este servidor, porque ele só atende este computador. Pare-o, inicie-o com o comando abaixo e crie um novo link aqui.',
  ],
  loopback: [
    'This address works only on this computer. Give the one that it has on your network.',
    'Este endereço só funciona neste computador. Informe o que ele tem na sua rede.',
  ],
  trouble: ['If the link does not open', 'Se o link não abrir'],
  sameNetwork: [
    'Put the device on the server’s network. A guest Wi-Fi or mobile data will not do.',
    'Ponha o aparelho na rede do servidor. Wi-Fi de visitantes ou dados móveis não servem.',
  ],
  firewall: [
    'Allow incoming connections to port {port} in the server’s firewall. On Windows, also set the network to Private.',
    'Libere conexões de entrada na porta {port} no firewall do servidor. No Windows, marque também a rede como Privada.',
  ],
  fixed: [
    'Reserve the server’s address in the router, or the link stops working when it changes.',
    'Reserve o endereço do servidor no roteador, ou o link para de funcionar quando ele mudar.',
  ],
});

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
