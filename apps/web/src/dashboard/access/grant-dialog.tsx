import { type ReactElement, useState } from 'react';
import { type IssuedToken, routes } from '#contracts';
import { pathOf } from '../../browser/address.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Dialog } from '../../ui/dialog.js';
import { Check, Choice, Field } from '../../ui/field.js';
import { useAction } from '../data.js';
import { DeviceLink } from '../parts/device-link.js';
import { FormDialog } from '../parts/form-dialog.js';
import { usePlant } from '../plant-context.js';
import { roleHints, roleNames, type Use } from './roles.js';

export const grantText = screenText('grant');

const text = screenText('grantDialog');

const USES = Object.getOwnPropertyNames(roleNames) as Use[];

function Granted({
  issued,
  use,
  onClose,
}: {
  issued: IssuedToken;
  use: Use;
  onClose: () => void;
}): ReactElement {
  const { plant, path } = usePlant();
  const { name, token } = issued;
  return (
    <Dialog title={text.granted({ name })} subtitle={text.once} onClose={onClose}>
      {use === 'ingest' ? (
        <Field label={text.token} readOnly value={token} onFocus={({ target }) => target.select()} />
      ) : (
        <DeviceLink
          label={text.link}
          codeLabel={text.code}
          path={use === 'wall' ? pathOf('wall', plant) : path()}
          token={token}
        />
      )}
    </Dialog>
  );
}

export function GrantDialog({ onClose }: { onClose: () => void }): ReactElement {
  const { plant } = usePlant();
  const [name, setName] = useState('');
  const [use, setUse] = useState<Use>('planner');
  const [isForAll, setForAll] = useState(false);
  const hasChoice = use !== 'admin' && use !== 'wall';
  const isBound = use === 'wall' || (hasChoice && !isForAll);
  const grant = useAction((client) =>
    client.call(routes.createToken, {
      body: { name: name.trim(), role: use === 'wall' ? 'viewer' : use, plant: isBound ? plant : undefined },
    }),
  );
  if (grant.data) return <Granted issued={grant.data} use={use} onClose={onClose} />;
  return (
    <FormDialog title={grantText.grant} submit={grantText.grant} action={grant} onClose={onClose}>
      <Field
        label={words.name}
        hint={text.nameHint}
        required
        pattern=".*\S.*"
        value={name}
        onValue={setName}
      />
      <Choice
        label={grantText.role}
        hint={roleHints[use]}
        value={use}
        options={USES.map((each) => [each, roleNames[each]])}
        onValue={setUse}
      />
      {hasChoice && <Check label={grantText.allPlants} checked={isForAll} onValue={setForAll} />}
    </FormDialog>
  );
}
