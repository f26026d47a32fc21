import '../styles/terminal.css';
import { type ReactElement, useCallback, useEffect, useState, useSyncExternalStore } from 'react';
import { type Access, releaseAt } from '#contracts';
import { isSignedOut, type Session } from '../api/session.js';
import { SignedIn, terminalKey } from '../api/signed-in.js';
import { followPlant } from '../api/stream.js';
import { navigate, terminalPath } from '../browser/address.js';
import { onStoredElsewhere, shelf } from '../browser/storage.js';
import { centresAt, namesOf } from '../language/places.js';
import { screenText } from '../language/text.js';
import { EntryPage } from '../ui/entry-page.js';
import { Link } from '../ui/link.js';
import { Failure, Loading, Notice } from '../ui/states.js';
import { useKeptPage } from './keep-page.js';
import { ReleaseSheet } from './release-sheet.js';
import { type Known, Station, stationPrefix } from './station.js';
import { Terminal } from './terminal.js';

const text = screenText('terminalPage');

interface Props {
  plant: string;
  stage: string;
  /** The one that the address names. */
  centre: string | undefined;
  isSheet: boolean;
}

/** A station that has the whole stage picks a centre from what it knows, so that this works offline too. */
const knownAt = (known: Known, centre: string): Known => ({
  ...known,
  release: releaseAt(known.release, centre),
  changes: known.changes.filter((change) => change.centre === centre),
});

function PairedTerminal({ session, ...props }: Props & { session: Session }): ReactElement {
  const { plant, stage, isSheet } = props;
  const bound = session.access.centre ?? undefined;
  const centre = bound ?? props.centre;
  const [station] = useState(() => new Station(session.client, shelf, plant, stage, bound));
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

  // A bookmark that names the centre finds this token, whatever others the browser has.
  useEffect(() => {
    if (centre === props.centre) return;
    navigate(terminalPath(plant, { stage, centre }, ...(isSheet ? ['sheet'] : [])), { replace: true });
  }, [plant, stage, centre, props.centre, isSheet]);

  if (!known) {
    if (!error) return <Loading />;
    return (
      <EntryPage title={text.terminalOf({ stage })}>
        <Failure error={error} onRetry={() => void station.sync()} />
      </EntryPage>
    );
  }
  const names = namesOf(known.summary);
  const isPicked = centre !== undefined && bound === undefined;
  if (isPicked && !centresAt(known.summary, stage).includes(centre)) {
    return (
      <EntryPage title={text.terminalOf({ stage: names.stageName(stage) })}>
        <Notice tone="bad">{text.noCentre({ stage: names.stageName(stage), centre })}</Notice>
        <Link to={terminalPath(plant, { stage })}>{text.wholeStage}</Link>
      </EntryPage>
    );
  }
  const shown = isPicked ? knownAt(known, centre) : known;
  if (isSheet) return <ReleaseSheet names={names} known={shown} isStale={view.isStale} />;
  return (
    <Terminal
      names={names}
      station={station}
      view={view}
      known={shown}
      mayReport={session.access.role !== 'viewer'}
    />
  );
}

function PairingHelp({ plant, stage, centre }: Props): ReactElement {
  const count = shelf.keysUnder(`${stationPrefix(plant, stage)}report/`).length;
  return (
    <>
      {count > 0 && <Notice tone="warn">{text.waiting({ count })}</Notice>}
      <p className="muted">{text.help({ stage: centre ?? stage })}</p>
    </>
  );
}

export function TerminalPage(props: Props): ReactElement {
  const { plant, stage, centre } = props;
  const admits = useCallback(
    (access: Access) =>
      access.role !== 'ingest' &&
      (access.plant ?? plant) === plant &&
      (access.stage ?? stage) === stage &&
      (centre === undefined || (access.centre ?? centre) === centre),
    [plant, stage, centre],
  );
  return (
    <SignedIn
      storageKey={terminalKey(plant, stage)}
      centre={centre}
      admits={admits}
      title={text.pair}
      help={<PairingHelp {...props} />}
    >
      {(session) => <PairedTerminal key={session.access.id} {...props} session={session} />}
    </SignedIn>
  );
}
