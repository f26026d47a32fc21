import { ExternalLink, Monitor, Printer, QrCode } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type IssuedToken, routes, type Token } from '#contracts';
import { pathOf, terminalPath } from '../../browser/address.js';
import { dayAndTime } from '../../language/format.js';
import { centresAt } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { CentreChoice } from '../../ui/centre-choice.js';
import { Failure } from '../../ui/states.js';
import { useAction, useApi } from '../data.js';
import { FormDialog } from '../parts/form-dialog.js';
import { Loaded, PageHead, Panel } from '../parts/layout.js';
import { usePlant } from '../plant-context.js';
import { PairingDialog } from './pairing-dialog.js';

const text = screenText('terminals');

function UnpairDialog({ id, onClose }: { id: string; onClose: () => void }): ReactElement {
  const revoke = useAction((client) => client.call(routes.revokeToken, { id }), onClose);
  return (
    <FormDialog title={text.unpairTitle} submit={text.unpair} isDangerous action={revoke} onClose={onClose}>
      <p>{text.unpairHint}</p>
    </FormDialog>
  );
}

function Tablets({ tokens }: { tokens: Token[] }): ReactElement {
  const { summary, stageName } = usePlant();
  const [unpairing, setUnpairing] = useState<string>();
  return (
    <div className="tablets">
      {tokens.length === 0 && <p className="muted">{text.none}</p>}
      {tokens.map(({ id, centre, createdAt }) => (
        <div key={id} className="row spread">
          <span>
            {centre && <strong>{stageName(centre)} · </strong>}
            {text.pairedAt({ time: dayAndTime(createdAt, summary.timeZone) })}
          </span>
          <button className="quiet" onClick={() => setUnpairing(id)}>
            {text.unpair}
          </button>
        </div>
      ))}
      {unpairing && <UnpairDialog id={unpairing} onClose={() => setUnpairing(undefined)} />}
    </div>
  );
}

function StageTerminals({ stage }: { stage: string }): ReactElement {
  const { plant, summary, stageName, mayPlan } = usePlant();
  const tokens = useApi(routes.listTokens, {}, { enabled: mayPlan });
  const [centre, setCentre] = useState<string>();
  const [issued, setIssued] = useState<IssuedToken>();
  const pair = useAction(
    (client) => client.call(routes.createToken, { body: { role: 'terminal', plant, stage, centre } }),
    setIssued,
  );
  const centres = centresAt(summary, stage);
  return (
    <Panel
      title={stageName(stage)}
      actions={
        mayPlan && (
          <button onClick={() => pair.isPending || pair.mutate()}>
            <QrCode />
            {text.pair}
          </button>
        )
      }
    >
      {pair.error && <Failure error={pair.error} />}
      {centres.length > 0 && (
        <CentreChoice
          centres={centres}
          nameOf={stageName}
          hint={text.centreHint}
          value={centre}
          onValue={setCentre}
        />
      )}
      {mayPlan && (
        <Loaded query={tokens}>
          {(data) => (
            <Tablets
              tokens={data.tokens.filter(
                (token) => token.plant === plant && token.stage === stage && !token.revokedAt,
              )}
            />
          )}
        </Loaded>
      )}
      <div className="row tile-foot">
        <a href={terminalPath(plant, { stage, centre })} target="_blank">
          <ExternalLink />
          {text.open}
        </a>
        <a href={terminalPath(plant, { stage, centre }, 'sheet')} target="_blank">
          <Printer />
          {text.sheet}
        </a>
      </div>
      {issued && <PairingDialog issued={issued} onClose={() => setIssued(undefined)} />}
    </Panel>
  );
}

export function Terminals(): ReactElement {
  const { plant, summary } = usePlant();
  return (
    <>
      <PageHead
        title={text.title}
        hint={text.hint}
        actions={
          <a className="button" href={pathOf('wall', plant)} target="_blank">
            <Monitor />
            {words.wall}
          </a>
        }
      />
      <div className="tiles">
        {summary.stages.map(({ id }) => (
          <StageTerminals key={id} stage={id} />
        ))}
      </div>
    </>
  );
}
