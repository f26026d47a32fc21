import { Plus } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { routes, type Token } from '#contracts';
import { fullDate } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { useAction, useApi, useSession } from '../data.js';
import { FormDialog } from '../parts/form-dialog.js';
import { Loaded, PageHead } from '../parts/layout.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { GrantDialog, grantText } from './grant-dialog.js';
import { roleNames } from './roles.js';
import { useTokenName } from './token-name.js';

const text = screenText('accessTokens');

type Grant = Token & { role: Exclude<Token['role'], 'terminal'> };

function RevokeDialog({ token: { id, name }, onClose }: { token: Token; onClose: () => void }): ReactElement {
  const revoke = useAction((client) => client.call(routes.revokeToken, { id }), onClose);
  return (
    <FormDialog
      title={text.revokeOf({ name })}
      submit={text.revoke}
      isDangerous
      action={revoke}
      onClose={onClose}
    >
      <p>{text.revokeHint}</p>
    </FormDialog>
  );
}

function Grants({ tokens }: { tokens: Token[] }): ReactElement {
  const { plant, summary } = usePlant();
  const { access } = useSession();
  const [revoking, setRevoking] = useState<Token>();
  const tokenName = useTokenName();
  const rows = tokens
    .map((token) => ({ ...token, name: tokenName(token.name) }))
    .filter(
      (token): token is Grant =>
        token.role !== 'terminal' && !token.revokedAt && (token.plant ?? plant) === plant,
    );
  return (
    <div className="card panel">
      {rows.length === 0 ? (
        <p className="muted">{text.none}</p>
      ) : (
        <Table
          label={text.title}
          rows={rows}
          keyOf={({ id }) => id}
          columns={[
            { head: words.name, cell: ({ name }) => <strong>{name}</strong> },
            { head: grantText.role, cell: ({ role }) => roleNames[role] },
            {
              head: words.plant,
              cell: (token) => (token.plant ? summary.name || plant : grantText.allPlants),
            },
            { head: text.since, cell: ({ createdAt }) => fullDate(createdAt, summary.timeZone) },
            {
              head: words.actions,
              isQuiet: true,
              isFigure: true,
              // Whoever revoked their own could not give it back.
              cell: (token) =>
                token.id === access.id ? (
                  text.you
                ) : (
                  <button
                    className="quiet"
                    aria-label={text.revokeOf(token)}
                    onClick={() => setRevoking(token)}
                  >
                    {text.revoke}
                  </button>
                ),
            },
          ]}
        />
      )}
      {revoking && <RevokeDialog token={revoking} onClose={() => setRevoking(undefined)} />}
    </div>
  );
}

export function AccessTokens(): ReactElement {
  const [isGranting, setGranting] = useState(false);
  return (
    <>
      <PageHead
        title={text.title}
        hint={text.hint}
        actions={
          <button onClick={() => setGranting(true)}>
            <Plus />
            {grantText.grant}
          </button>
        }
      />
      <Loaded query={useApi(routes.listTokens, {})}>{({ tokens }) => <Grants tokens={tokens} />}</Loaded>
      {isGranting && <GrantDialog onClose={() => setGranting(false)} />}
    </>
  );
}
