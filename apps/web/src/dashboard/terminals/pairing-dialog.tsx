import { QRCodeSVG } from 'qrcode.react';
import { type ReactElement, useState } from 'react';
import type { IssuedToken } from '#contracts';
import { terminalPath } from '../../browser/address.js';
import { defineText } from '../../language/text.js';
import { Dialog } from '../../ui/dialog.js';
import { Field } from '../../ui/field.js';
import { Notice } from '../../ui/states.js';
import { usePlant } from '../plant-context.js';

const text = defineText({
  title: ['Pair a tablet with {stage}', 'Parear um tablet com {stage}'],
  subtitle: [
    'Scan the code with the tablet, or open the link on it. It is shown only this once.',
    'Leia o código com o tablet, ou abra o link nele. Ele só é mostrado desta vez.',
  ],
  code: ['QR code of the pairing link', 'QR code do link de pareamento'],
  link: ['Pairing link', 'Link de pareamento'],
  address: ['The server’s address, as the tablet sees it', 'Endereço do servidor, visto do tablet'],
  loopback: [
    'This address works only on this computer. Start the server with --host 0.0.0.0 and give its network address below.',
    'Este endereço só funciona neste computador. Inicie o servidor com --host 0.0.0.0 e informe abaixo o endereço dele na rede.',
  ],
});

export function PairingDialog({
  issued,
  onClose,
}: {
  issued: IssuedToken;
  onClose: () => void;
}): ReactElement {
  const { plant, placeName } = usePlant();
  const place = { stage: issued.stage ?? '', centre: issued.centre ?? undefined };
  const [address, setAddress] = useState(location.origin);
  const origin = address
    .trim()
    .replace(/\/+$/, '')
    .replace(/^(?!https?:\/\/)/, 'http://');
  const link = `${origin}${terminalPath(plant, place)}#token=${encodeURIComponent(issued.token)}`;
  return (
    <Dialog title={text.title({ stage: placeName(place) })} subtitle={text.subtitle} onClose={onClose}>
      <div className="stack">
        <QRCodeSVG className="qr" value={link} size={232} marginSize={4} level="M" title={text.code} />
        <Field label={text.link} readOnly value={link} onFocus={({ target }) => target.select()} />
        {/^https?:\/\/(localhost|127\.|\[::1\])/.test(origin) && <Notice tone="warn">{text.loopback}</Notice>}
        <Field label={text.address} maxLength={200} value={address} onValue={setAddress} />
      </div>
    </Dialog>
  );
}
