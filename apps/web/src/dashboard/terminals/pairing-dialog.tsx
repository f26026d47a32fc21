import type { ReactElement } from 'react';
import type { IssuedToken } from '#contracts';
import { terminalPath } from '../../browser/address.js';
import { screenText } from '../../language/text.js';
import { Dialog } from '../../ui/dialog.js';
import { DeviceLink } from '../parts/device-link.js';
import { usePlant } from '../plant-context.js';

const text = screenText('pairingDialog');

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
