import { ExternalLink, Printer, QrCode } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type IssuedToken, routes, type Token } from '#contracts';
import { pathOf } from '../../browser/address.js';
import { dayAndTime } from '../../language/format.js';
import { defineText } from '../../language/text.js';
import { Failure } from '../../ui/states.js';
import { useAction, useApi } from '../data.js';
import { FormDialog } from '../parts/form-dialog.js';
import { Loaded, PageHead, Panel } from '../parts/layout.js';
import { usePlant } from '../plant-context.js';
import { PairingDialog } from './pairing-dialog.js';

const text = defineText({
  title: ['Terminals', 'Terminais'],
  hint: [
    'Pair a tablet with each stage. It sees that stage’s lists, reports its work, and can do nothing else.',
    'Pareie um tablet com cada setor. Ele vê as listas do setor, aponta a produção e não faz mais nada.',
  ],
  pair: ['Pair a tablet', 'Parear tablet'],
  open: ['Open', 'Abrir'],
  sheet: ['Release sheet', 'Folha de liberação'],
  none: ['No tablet is paired.', 'Nenhum tablet pareado.'],
  pairedAt: ['Paired {time}', 'Pareado em {time}'],
  unpair: ['Unpair', 'Desparear'],
  unpairTitle: ['Unpair this tablet?', 'Desparear este tablet?'],
  unpairHint: [
    'Its link stops working at once. Reports that it has not sent stay on it until it is paired again.',
    'O link deixa de valer na hora. Apontamentos não enviados ficam no tablet até um novo pareamento.',
  ],
});

function UnpairDialog({ id, onClose }: { id: string; onClose: () => void }): ReactElement {
  const revoke = useAction((client) => client.call(routes.revokeToken, { id }), onClose);
  return (
    <FormDialog title={text.unpairTitle} submit={text.unpair} isDangerous action={revoke} onClose={onClose}>
      <p>{text.unpairHint}</p>
    </FormDialog>
  );
}

function Tablets({ tokens }: { tokens: Token[] }): ReactElement {
  const { timeZone } = usePlant().summary;
  const [unpairing, setUnpairing] = useState<string>();
  return (
    <div className="tablets">
      {tokens.length === 0 && <p className="muted">{text.none}</p>}
      {tokens.map(({ id, createdAt }) => (
        <div key={id} className="row spread">
          {text.pairedAt({ time: dayAndTime(createdAt, timeZone) })}
          <button className="quiet" onClick={() => setUnpairing(id)}>
            {text.unpair}
          </button>
        </div>
      ))}
      {unpairing && <UnpairDialog id={unpairing} onClose={() => setUnpairing(undefined)} />}
    </div>
  );
}

export function Terminals(): ReactElement {
  const { plant, summary, stageName, mayPlan } = usePlant();
  const tokens = useApi(routes.listTokens, {}, { enabled: mayPlan });
  const [issued, setIssued] = useState<IssuedToken>();
  const pair = useAction(
    (client, stage: string) => client.call(routes.createToken, { body: { role: 'terminal', plant, stage } }),
    setIssued,
  );
  return (
    <>
      <PageHead title={text.title} hint={text.hint} />
      {pair.error && <Failure error={pair.error} />}
      <div className="tiles">
        {summary.stages.map(({ id }) => (
          <Panel
            key={id}
            title={stageName(id)}
            actions={
              mayPlan && (
                <button onClick={() => pair.isPending || pair.mutate(id)}>
                  <QrCode />
                  {text.pair}
                </button>
              )
            }
          >
            {mayPlan && (
              <Loaded query={tokens}>
                {(data) => (
                  <Tablets
                    tokens={data.tokens.filter(
                      (token) => token.plant === plant && token.stage === id && !token.revokedAt,
                    )}
                  />
                )}
              </Loaded>
            )}
            <div className="row tile-foot">
              <a href={pathOf('terminal', plant, id)} target="_blank">
                <ExternalLink />
                {text.open}
              </a>
              <a href={pathOf('terminal', plant, id, 'sheet')} target="_blank">
                <Printer />
                {text.sheet}
              </a>
            </div>
          </Panel>
        ))}
      </div>
      {issued && <PairingDialog issued={issued} onClose={() => setIssued(undefined)} />}
    </>
  );
}
