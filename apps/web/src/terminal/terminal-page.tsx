import '../styles/terminal.css';
import { type ReactElement, useCallback, useEffect, useState, useSyncExternalStore } from 'react';
import type { Access } from '#contracts';
import { isSignedOut, type Session } from '../api/session.js';
import { SignedIn, terminalKey } from '../api/signed-in.js';
import { followPlant } from '../api/stream.js';
import { onStoredElsewhere, shelf } from '../browser/storage.js';
import { defineText } from '../language/text.js';
import { EntryPage } from '../ui/entry-page.js';
import { Failure, Loading, Notice } from '../ui/states.js';
import { useKeptPage } from './keep-page.js';
import { ReleaseSheet } from './release-sheet.js';
import { Station, stationPrefix } from './station.js';
import { Terminal } from './terminal.js';

const text = defineText({
  pair: ['Pair this terminal', 'Parear este terminal'],
  help: [
    'In the dashboard, open Terminals and pair {stage}. Then scan the QR code with this tablet, or paste the link here.',
    'No painel, abra Terminais e pareie {stage}. Depois leia o QR code com este tablet, ou cole o link aqui.',
  ],
  waiting: [
    '{count} {count|report is|reports are} kept here, and will be sent once the terminal is paired again.',
    '{count} {count|apontamento está guardado|apontamentos estão guardados} aqui, para envio após o novo pareamento.',
  ],
  terminalOf: ['Terminal of {stage}', 'Terminal de {stage}'],
});

interface Props {
  plant: string;
  stage: string;
  isSheet: boolean;
}

function PairedTerminal({ plant, stage, isSheet, session }: Props & { session: Session }): ReactElement {
  const [station] = useState(() => new Station(session.client, shelf, plant, stage));
  const view = useSyncExternalStore(station.subscribe, () => station.view);
  const { known, error } = view;
  useKeptPage(view.isStale, view.isDurable);

  useEffect(() => {
    const life = new AbortController();
    void station.sync();
    followPlant(session.client, plant, (message) => station.hear(message), life.signal);
    onStoredElsewhere(`${stationPrefix(plant, stage)}report/`, () => station.changed(), life.signal);
    return () => {
      life.abort();
      station.stop();
    };
  }, [station, session.client, plant, stage]);

  useEffect(() => {
    if (isSignedOut(error)) session.end(error);
  }, [error, session]);

  if (!known) {
    if (!error) return <Loading />;
    return (
      <EntryPage title={text.terminalOf({ stage })}>
        <Failure error={error} onRetry={() => void station.sync()} />
      </EntryPage>
    );
  }
  const name = known.summary.stages.find(({ id }) => id === stage)?.name || stage;
  if (isSheet) return <ReleaseSheet name={name} known={known} isStale={view.isStale} />;
  return (
    <Terminal
      name={name}
      station={station}
      view={view}
      known={known}
      mayReport={session.access.role !== 'viewer'}
    />
  );
}

function PairingHelp({ plant, stage }: Props): ReactElement {
  const count = shelf.keysUnder(`${stationPrefix(plant, stage)}report/`).length;
  return (
    <>
      {count > 0 && <Notice tone="warn">{text.waiting({ count })}</Notice>}
      <p className="muted">{text.help({ stage })}</p>
    </>
  );
}

export function TerminalPage(props: Props): ReactElement {
  const { plant, stage } = props;
  const admits = useCallback(
    (access: Access) =>
      access.role !== 'ingest' && (access.plant ?? plant) === plant && (access.stage ?? stage) === stage,
    [plant, stage],
  );
  return (
    <SignedIn
      storageKey={terminalKey(plant, stage)}
      admits={admits}
      title={text.pair}
      help={<PairingHelp {...props} />}
    >
      {(session) => <PairedTerminal key={session.access.id} {...props} session={session} />}
    </SignedIn>
  );
}
