import type { ReactElement } from 'react';
import type { IssuedToken } from '#contracts';
import { terminalPath } from '../../browser/address.js';
import { defineText } from '../../language/text.js';
import { Dialog } from '../../ui/dialog.js';
import { DeviceLink } from '../parts/device-link.js';
import { usePlant } from '../plant-context.js';

const text = defineText({
  title: ['Pair a tablet with {stage}', 'Parear um tablet com {stage}'],
  subtitle: [
    'Scan the code with the tablet, or open the link on it. It is shown only this once.',
    'Leia o código com o tablet, ou abra o link nele. Ele só é mostrado desta vez.',
  ],
  code: ['QR code of the pairing link', 'QR code do link de pareamento'],
  link: ['Pairing link', 'Link de pareamento'],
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
  return (
    <Dialog title={text.title({ stage: placeName(place) })} subtitle={text.subtitle} onClose={onClose}>
      <DeviceLink
        label={text.link}
        codeLabel={text.code}
        path={terminalPath(plant, place)}
        token={issued.token}
      />
    </Dialog>
  );
}
