import { CircleCheckBig, Hourglass } from 'lucide-react';
import { type MouseEvent, type ReactElement, useEffect, useState } from 'react';
import { type Item, itemKeyOf, itemsOf, LISTS } from '#contracts';
import { useTitle } from '../browser/address.js';
import { centresAt, type Names } from '../language/places.js';
import { defineText } from '../language/text.js';
import { words } from '../language/words.js';
import type { Option } from '../ui/field.js';
import { Empty } from '../ui/states.js';
import { BreakdownDialog } from './breakdown-dialog.js';
import { CentreBar } from './centre-bar.js';
import { CentreDialog } from './centre-dialog.js';
import { Dock } from './dock.js';
import { emptied } from './expected-release.js';
import { OperatorDialog } from './operator-dialog.js';
import { ReportDialog } from './report-dialog.js';
import { allOf, type Deed } from './reports.js';
import { ReworkDialog } from './rework-dialog.js';
import { findScanned, sidesOf } from './scan-code.js';
import type { Known, Station, StationView } from './station.js';
import { TerminalHeader } from './terminal-header.js';
import { useScanner } from './use-scanner.js';
import { itemName, WorkList } from './work-list.js';

const text = defineText({
  notStarted: ['No period is open yet', 'Nenhum período foi aberto ainda'],
  notStartedHint: ['The lists appear here at the first roll.', 'As listas aparecem aqui na primeira virada.'],
  nothing: ['Nothing left to do', 'Nada a fazer'],
  nothingHint: ['New work appears here by itself.', 'O trabalho novo aparece aqui sozinho.'],
  sides: [
    'Several centres work on it. Which one is this for?',
    'Vários centros trabalham nele. Para qual é?',
  ],
  move: ['Move the rest of {item}', 'Transferir o resto de {item}'],
  moveTo: ['It is at {centre}. Where does it go?', 'Está em {centre}. Para onde vai?'],
  whichCentre: ['At which centre?', 'Em qual centro?'],
});

/** After a report the lists move, and the second half of a double tap would land on another item. */
const HOLD_MS = 800;

/** `serial` gives a repeated scan an empty keypad. */
type Open =
  | { kind: 'report'; item: Item; serial: number }
  | { kind: 'rework' | 'move' | 'sides'; item: Item }
  | { kind: 'breakdown'; centre: string | undefined }
  | { kind: 'operator' };

interface Props {
  names: Names;
  station: Station;
  view: StationView;
  known: Known;
  mayReport: boolean;
}

export function Terminal({ names, station, view, known, mayReport }: Props): ReactElement {
  const { release, changes } = known;
  const [open, setOpen] = useState<Open>();
  const [isHeld, setHeld] = useState(false);
  const [scanned, setScanned] = useState<{ code: string; key: string | undefined }>();
  const centres = centresAt(known.summary, station.stage);
  const name = names.placeName({ stage: station.stage, centre: release.centre });
  useTitle(name);

  useEffect(() => {
    if (!isHeld) return;
    const timer = setTimeout(() => setHeld(false), HOLD_MS);
    return () => clearTimeout(timer);
  }, [isHeld]);

  const items = itemsOf(release);
  const openKeypad = (item: Item): void => setOpen({ kind: 'report', item, serial: performance.now() });
  const typed = useScanner((code) => {
    const item = findScanned(items, code);
    setHeld(false);
    setScanned({ code, key: item && itemKeyOf(item) });
    if (!item || !mayReport) setOpen(undefined);
    else if (sidesOf(items, item).length > 1) setOpen({ kind: 'sides', item });
    else openKeypad(item);
  });

  const act = (action: () => void): void => {
    action();
    setHeld(true);
    setOpen(undefined);
    setScanned(undefined);
  };
  const report = (deed: Deed): void => act(() => station.report(deed));
  const ignoreSecondTap = (event: MouseEvent): void => {
    const isSecond = isHeld || event.detail > 1;
    if (!isSecond || !(event.target as Element).closest('[data-once]')) return;
    event.preventDefault();
    event.stopPropagation();
  };
  const added = new Set(changes.filter(({ kind }) => kind === 'added').map(itemKeyOf));
  // The keypad follows its item, so that it asks by what remains now.
  const current = (item: Item): Item =>
    items.find((each) => itemKeyOf(each) === itemKeyOf(item)) ?? emptied(item);
  const otherCentres = (item: Item): string[] =>
    sidesOf(items, item).length > 1 ? [] : centres.filter((id) => id !== item.centre);
  const option = (centre: string): Option<string> => [centre, names.stageName(centre)];
  const close = (): void => setOpen(undefined);

  return (
    <div className="terminal" onClickCapture={ignoreSecondTap}>
      <TerminalHeader name={name} known={known} view={view} />
      <CentreBar release={release} names={names} centres={station.centre === undefined ? centres : []} />
      <main tabIndex={0}>
        {release.period === 0 && (
          <Empty icon={Hourglass} title={text.notStarted}>
            {text.notStartedHint}
          </Empty>
        )}
        {release.period > 0 && items.length === 0 && (
          <Empty icon={CircleCheckBig} title={text.nothing}>
            {text.nothingHint}
          </Empty>
        )}
        {LISTS.filter((list) => release[list].length > 0).map((list) => (
          <WorkList
            key={list}
            list={list}
            release={release}
            names={names}
            added={added}
            found={scanned?.key}
            actions={
              mayReport
                ? {
                    isHeld,
                    onPart: openKeypad,
                    onAll: (item) => report(allOf(item)),
                  }
                : undefined
            }
          />
        ))}
      </main>
      <Dock
        station={station}
        view={view}
        known={known}
        names={names}
        typed={typed}
        unknownCode={scanned && !scanned.key ? scanned.code : undefined}
        onDismissCode={() => setScanned(undefined)}
        actions={
          mayReport
            ? {
                isHeld,
                onUndo: () => act(() => station.undo()),
                onBreakdown: () => setOpen({ kind: 'breakdown', centre: release.centre }),
                onOperator: () => setOpen({ kind: 'operator' }),
              }
            : undefined
        }
      />
      {open?.kind === 'report' && (
        <ReportDialog
          key={open.serial}
          item={current(open.item)}
          names={names}
          onReport={report}
          onRework={() => setOpen({ kind: 'rework', item: open.item })}
          onMove={
            otherCentres(open.item).length > 0 ? () => setOpen({ kind: 'move', item: open.item }) : undefined
          }
          onClose={close}
        />
      )}
      {open?.kind === 'sides' && (
        <CentreDialog
          title={itemName(open.item)}
          subtitle={text.sides}
          centres={centres
            .filter((id) => sidesOf(items, open.item).some(({ centre }) => centre === id))
            .map(option)}
          onChoose={(centre) => openKeypad(current({ ...open.item, centre }))}
          onClose={close}
        />
      )}
      {open?.kind === 'move' && (
        <CentreDialog
          title={text.move({ item: itemName(open.item) })}
          subtitle={text.moveTo({ centre: names.stageName(open.item.centre ?? '') })}
          centres={otherCentres(open.item).map(option)}
          onChoose={(to) => report({ kind: 'move', item: current(open.item), to })}
          onClose={close}
        />
      )}
      {open?.kind === 'rework' && (
        <ReworkDialog
          item={current(open.item)}
          stage={station.stage}
          stages={known.summary.stages}
          onReport={report}
          onClose={close}
        />
      )}
      {open?.kind === 'operator' && (
        <OperatorDialog
          operator={view.operator}
          onChoose={(operator) => act(() => station.setOperator(operator))}
          onClose={close}
        />
      )}
      {open?.kind === 'breakdown' &&
        (open.centre === undefined && centres.length > 0 ? (
          <CentreDialog
            title={words.breakdown}
            subtitle={text.whichCentre}
            centres={centres.map(option)}
            onChoose={(centre) => setOpen({ kind: 'breakdown', centre })}
            onClose={close}
          />
        ) : (
          <BreakdownDialog
            release={release}
            centre={open.centre}
            names={names}
            onReport={report}
            onClose={close}
          />
        ))}
    </div>
  );
}
