import { type MouseEvent, type ReactElement, useEffect, useState } from 'react';
import { itemKeyOf, itemsOf } from '#contracts';
import { useTitle } from '../browser/address.js';
import { centresAt, type Names } from '../language/places.js';
import { CentreBar } from './centre-bar.js';
import { DeedDialog, type DeedForm, keypadFor } from './deed-dialog.js';
import { Dock } from './dock.js';
import { currentItem } from './expected-release.js';
import { OperatorDialog } from './operator-dialog.js';
import { findBadge, operatorIdOf, operatorsAt } from './operators.js';
import { type Question, QuestionDialog } from './question-dialog.js';
import { excessOf, reasonsFor } from './questions.js';
import { allOf, type Deed, type Report } from './reports.js';
import { findScanned, sidesOf } from './scan-code.js';
import type { Known, Station, StationView } from './station.js';
import { TerminalHeader } from './terminal-header.js';
import { useScanner } from './use-scanner.js';
import { type Focus, WorkArea } from './work-area.js';

/** After a report the lists move, and the second half of a double tap would land on another item, or on an answer. */
const HOLD_MS = 800;

const ALL_LISTS: Focus = { view: 'lists', query: '' };

interface Props {
  names: Names;
  station: Station;
  view: StationView;
  known: Known;
  mayReport: boolean;
}

export function Terminal({ names, station, view, known, mayReport }: Props): ReactElement {
  const { release, summary } = known;
  const [open, setOpen] = useState<DeedForm | { kind: 'operator' }>();
  const [question, setQuestion] = useState<Question>();
  const [focus, setFocus] = useState(ALL_LISTS);
  /** A count, so that each new hold starts its time afresh. */
  const [holds, setHolds] = useState(0);
  const isHeld = holds > 0;
  const [scanned, setScanned] = useState<{ code: string; key: string | undefined }>();
  const operators = operatorsAt(summary, release);
  const name = names.placeName({ stage: station.stage, centre: release.centre });
  useTitle(name);

  useEffect(() => {
    if (holds === 0) return;
    const timer = setTimeout(() => setHolds(0), HOLD_MS);
    return () => clearTimeout(timer);
  }, [holds]);

  const act = (action: () => void): void => {
    action();
    setHolds(holds + 1);
    setOpen(undefined);
    setQuestion(undefined);
    setScanned(undefined);
  };
  const ask = (next: Question): void => {
    setHolds(holds + 1);
    setQuestion(next);
  };
  const send = (deed: Deed): void =>
    act(() => station.report('item' in deed ? { ...deed, item: currentItem(release, deed.item) } : deed));
  const askReason = (deed: Deed): void =>
    reasonsFor(deed, summary).length > 0 ? ask({ kind: 'reason', deed }) : send(deed);
  /** Every report starts here, whether from Done, a keypad or a scan. */
  const propose = (deed: Deed): void => {
    const excess = deed.kind === 'work' && excessOf(deed);
    if (excess) ask({ kind: 'excess', work: deed, excess });
    else askReason(deed);
  };
  const undo = (report: Report<Deed>): void => act(() => station.undo(report));
  const chooseOperator = (code: string): void =>
    act(() => station.setOperator(operatorIdOf(operators, code)));
  const isBadge = (code: string): boolean => findBadge(operators, code) !== undefined;
  /** A report that waits for an answer stays. A keypad is emptied, since the badge may have typed into it. */
  const takeBadge = (code: string): void => {
    station.setOperator(operatorIdOf(operators, code));
    setScanned(undefined);
    if (!question) setOpen(open?.kind === 'report' ? keypadFor(open.item) : undefined);
  };

  const typed = useScanner((code) => {
    const items = itemsOf(release);
    const item = findScanned(items, code);
    // The scanner may have typed into the search.
    setFocus(ALL_LISTS);
    if (mayReport && open?.kind === 'operator' && (isBadge(code) || !item)) return chooseOperator(code);
    if (mayReport && isBadge(code) && !item) return takeBadge(code);
    setHolds(0);
    setQuestion(undefined);
    setScanned({ code, key: item && itemKeyOf(item) });
    if (!item || !mayReport) setOpen(undefined);
    else setOpen(sidesOf(items, item).length > 1 ? { kind: 'sides', item } : keypadFor(item));
  }, isBadge);

  const ignoreSecondTap = (event: MouseEvent): void => {
    const isSecond = isHeld || event.detail > 1;
    if (!isSecond || !(event.target as Element).closest('[data-once]')) return;
    event.preventDefault();
    event.stopPropagation();
  };
  const close = (): void => setOpen(undefined);

  return (
    <div className="terminal" onClickCapture={ignoreSecondTap}>
      <TerminalHeader name={name} known={known} view={view} />
      <CentreBar
        release={release}
        names={names}
        centres={station.centre === undefined ? centresAt(summary, station.stage) : []}
      />
      <WorkArea
        known={known}
        station={view}
        names={names}
        focus={focus}
        found={scanned?.key}
        onFocus={(next) => {
          setFocus(next);
          // A report that changes no list is not on the stream.
          if (next.view !== focus.view && next.view === 'finished') void station.sync();
        }}
        onMore={() => station.fetchMore()}
        actions={
          mayReport
            ? {
                isHeld,
                onPart: (item) => setOpen(keypadFor(item)),
                onAll: (item) => propose(allOf(item)),
                onRework: (item) => setOpen({ kind: 'rework', item }),
                onUndo: (report) => ask({ kind: 'undo', report }),
              }
            : undefined
        }
      />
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
                onUndo: undo,
                onBreakdown: () => setOpen({ kind: 'breakdown', centre: release.centre }),
                onOperator: () => setOpen({ kind: 'operator' }),
              }
            : undefined
        }
      />
      {open?.kind === 'operator' ? (
        <OperatorDialog
          operator={view.operator}
          operators={operators}
          onChoose={chooseOperator}
          onClose={close}
        />
      ) : (
        open && (
          <DeedDialog
            form={open}
            known={known}
            names={names}
            onOpen={setOpen}
            onReport={propose}
            onClose={close}
          />
        )
      )}
      {question && (
        <QuestionDialog
          question={question}
          summary={summary}
          names={names}
          isHeld={isHeld}
          onConfirm={askReason}
          onReport={send}
          onUndo={undo}
          onClose={() => {
            setQuestion(undefined);
            // With no keypad beneath, a second tap would land on an item.
            setHolds(open ? 0 : holds + 1);
          }}
        />
      )}
    </div>
  );
}
