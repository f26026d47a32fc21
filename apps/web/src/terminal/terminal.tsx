import { CircleCheckBig, Hourglass } from 'lucide-react';
import { type MouseEvent, type ReactElement, useEffect, useState } from 'react';
import { type Item, itemsOf, LISTS } from '#contracts';
import { useTitle } from '../browser/address.js';
import { defineText } from '../language/text.js';
import { Empty } from '../ui/states.js';
import { BreakdownDialog } from './breakdown-dialog.js';
import { Dock } from './dock.js';
import { emptied } from './expected-release.js';
import { OperatorDialog } from './operator-dialog.js';
import { ReportDialog } from './report-dialog.js';
import { allOf, type Deed, keyOf } from './reports.js';
import { ReworkDialog } from './rework-dialog.js';
import { findScanned } from './scan-code.js';
import type { Known, Station, StationView } from './station.js';
import { TerminalHeader } from './terminal-header.js';
import { useScanner } from './use-scanner.js';
import { WorkList } from './work-list.js';

const text = defineText({
  notStarted: ['No period is open yet', 'Nenhum período foi aberto ainda'],
  notStartedHint: ['The lists appear here at the first roll.', 'As listas aparecem aqui na primeira virada.'],
  nothing: ['Nothing left to do', 'Nada a fazer'],
  nothingHint: ['New work appears here by itself.', 'O trabalho novo aparece aqui sozinho.'],
});

/** After a report the lists move, and the second half of a double tap would land on another item. */
const HOLD_MS = 800;

/** `serial` gives a repeated scan an empty keypad. */
type Open =
  | { kind: 'report'; item: Item; serial: number }
  | { kind: 'rework'; item: Item }
  | { kind: 'breakdown' | 'operator' };

interface Props {
  name: string;
  station: Station;
  view: StationView;
  known: Known;
  mayReport: boolean;
}

export function Terminal({ name, station, view, known, mayReport }: Props): ReactElement {
  const { release, changes } = known;
  const [open, setOpen] = useState<Open>();
  const [isHeld, setHeld] = useState(false);
  const [scanned, setScanned] = useState<{ code: string; key: string | undefined }>();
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
    setScanned({ code, key: item && keyOf(item) });
    if (item && mayReport) openKeypad(item);
    else setOpen(undefined);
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
  const added = new Set(changes.filter(({ kind }) => kind === 'added').map(keyOf));
  // The keypad follows its item, so that it asks by what remains now.
  const current = (item: Item): Item => items.find((each) => keyOf(each) === keyOf(item)) ?? emptied(item);

  return (
    <div className="terminal" onClickCapture={ignoreSecondTap}>
      <TerminalHeader name={name} known={known} view={view} />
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
        typed={typed}
        unknownCode={scanned && !scanned.key ? scanned.code : undefined}
        onDismissCode={() => setScanned(undefined)}
        actions={
          mayReport
            ? {
                isHeld,
                onUndo: () => act(() => station.undo()),
                onBreakdown: () => setOpen({ kind: 'breakdown' }),
                onOperator: () => setOpen({ kind: 'operator' }),
              }
            : undefined
        }
      />
      {open?.kind === 'report' && (
        <ReportDialog
          key={open.serial}
          item={current(open.item)}
          onReport={report}
          onRework={() => setOpen({ kind: 'rework', item: open.item })}
          onClose={() => setOpen(undefined)}
        />
      )}
      {open?.kind === 'rework' && (
        <ReworkDialog
          item={current(open.item)}
          stage={station.stage}
          stages={known.summary.stages}
          onReport={report}
          onClose={() => setOpen(undefined)}
        />
      )}
      {open?.kind === 'operator' && (
        <OperatorDialog
          operator={view.operator}
          onChoose={(operator) => act(() => station.setOperator(operator))}
          onClose={() => setOpen(undefined)}
        />
      )}
      {open?.kind === 'breakdown' && (
        <BreakdownDialog release={release} onReport={report} onClose={() => setOpen(undefined)} />
      )}
    </div>
  );
}
