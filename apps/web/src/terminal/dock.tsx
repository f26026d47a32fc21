import { Printer, ScanBarcode, Undo2, UserRound, Wrench } from 'lucide-react';
import type { ReactElement } from 'react';
import { isFinal } from '../api/session.js';
import { terminalPath } from '../browser/address.js';
import { clockTime, dayAndTime, minutes, units } from '../language/format.js';
import type { Names } from '../language/places.js';
import { defineText } from '../language/text.js';
import { words } from '../language/words.js';
import { LanguageSwitch } from '../ui/language-switch.js';
import { Link } from '../ui/link.js';
import { Failure, Notice, ServerText } from '../ui/states.js';
import type { Change } from './changes.js';
import type { Report } from './reports.js';
import type { Known, Station, StationView } from './station.js';
import { itemName, itemNameAt } from './work-list.js';

const text = defineText({
  stale: ['Stale: these lists are from {time}.', 'Desatualizado: estas listas são de {time}.'],
  queued: [
    '{count} {count|report waits|reports wait} to be sent.',
    '{count} {count|apontamento aguarda|apontamentos aguardam} envio.',
  ],
  carryOn: ['You can go on reporting.', 'Você pode continuar apontando.'],
  notDurable: [
    'This browser cannot store anything. Do not close or reload this page while offline.',
    'Este navegador não consegue guardar nada. Não feche nem recarregue a página sem conexão.',
  ],
  rejected: ['Not accepted: {report}, at {time}.', 'Não aceito: {report}, às {time}.'],
  parked: [
    'Parked, with no effect yet: {report}, at {time}.',
    'Em espera, ainda sem efeito: {report}, às {time}.',
  ],
  parkedHint: [
    'Do not send it again. If it is wrong, undo it or tell the planner.',
    'Não envie de novo. Se estiver errado, desfaça ou avise o planejador.',
  ],
  dismiss: ['Dismiss', 'Descartar'],
  added: ['Added:', 'Entrou:'],
  withdrawn: ['Withdrawn, stop work:', 'Retirado, pare o trabalho:'],
  gone: ['Withdrawn or finished elsewhere:', 'Retirado ou concluído em outro lugar:'],
  seen: ['Seen', 'Ciente'],
  unknown: ['“{code}” is not on these lists.', '“{code}” não está nestas listas.'],
  work: ['{item}, {good} good', '{item}, {good} {good|boa|boas}'],
  scrap: [', {scrap} scrap', ', {scrap} de refugo'],
  breakdown: ['breakdown, {minutes} left', 'quebra, restam {minutes}'],
  rework: ['{item}, {count} back to {stage}', '{item}, {count} de volta para {stage}'],
  move: ['{item}, moved to {centre}', '{item}, transferido para {centre}'],
  operatorIs: ['Operator: {operator}', 'Operador: {operator}'],
  undoOf: ['undo of {report}', 'desfazer {report}'],
  undo: ['Undo', 'Desfazer'],
  scan: ['Scan a barcode to find an item', 'Leia um código para achar o item'],
  reportBreakdown: ['Breakdown', 'Quebra'],
  sheet: ['Sheet', 'Folha'],
});

function describe(report: Report, names: Names): string {
  if (report.kind === 'undo') return text.undoOf({ report: describe(report.of, names) });
  if (report.kind === 'breakdown') {
    const breakdown = text.breakdown({ minutes: minutes(report.minutes) });
    return report.centre === undefined ? breakdown : `${names.stageName(report.centre)}, ${breakdown}`;
  }
  if (report.kind === 'move')
    return text.move({ item: itemName(report.item), centre: names.stageName(report.to) });
  const name = itemNameAt(report.item, names);
  if (report.kind === 'rework')
    return text.rework({ item: name, count: units(report.quantity), stage: names.stageName(report.to) });
  const { operation, good, scrap } = report;
  const work = text.work({ item: operation ? `${name}, ${operation}` : name, good: units(good) });
  return work + (scrap > 0 ? text.scrap({ scrap: units(scrap) }) : '');
}

function Changes({
  changes,
  names,
  onSeen,
}: {
  changes: Change[];
  names: Names;
  onSeen: () => void;
}): ReactElement {
  const tone = changes.every(({ kind }) => kind === 'added') ? 'info' : 'warn';
  return (
    <Notice tone={tone} action={<button onClick={onSeen}>{text.seen}</button>}>
      {(['withdrawn', 'gone', 'added'] as const).map((kind) => {
        const items = changes.filter((change) => change.kind === kind).map((item) => itemNameAt(item, names));
        return (
          items.length > 0 && (
            <p key={kind}>
              <strong>{text[kind]}</strong> {items.join(', ')}
            </p>
          )
        );
      })}
    </Notice>
  );
}

interface Props {
  station: Station;
  view: StationView;
  known: Known;
  names: Names;
  typed: string;
  unknownCode: string | undefined;
  onDismissCode: () => void;
  actions:
    { isHeld: boolean; onUndo: () => void; onBreakdown: () => void; onOperator: () => void } | undefined;
}

/** Messages sit below the lists, so that one arriving never moves an item under a finger. */
export function Dock({
  station,
  view,
  known,
  names,
  typed,
  unknownCode,
  onDismissCode,
  actions,
}: Props): ReactElement {
  const { error, queued, rejected, parked, undoable, operator } = view;
  const { timeZone } = known.summary;
  const { centre } = known.release;
  const about = (report: Report): { report: string; time: string } => ({
    report: describe(report, names),
    time: clockTime(report.time, timeZone),
  });
  return (
    <footer>
      <div className="messages">
        {rejected.map((report) => (
          <Notice
            key={report.id}
            tone="bad"
            action={
              <>
                <button data-once onClick={() => station.resend(report)}>
                  {words.tryAgain}
                </button>
                <button data-once onClick={() => station.forget(report)}>
                  {text.dismiss}
                </button>
              </>
            }
          >
            <strong>{text.rejected(about(report))}</strong> <ServerText>{report.rejection ?? ''}</ServerText>
          </Notice>
        ))}
        {parked.map((report) => (
          <Notice
            key={report.id}
            tone="warn"
            action={
              <button data-once onClick={() => station.acknowledgeParked(report)}>
                {text.seen}
              </button>
            }
          >
            <p>
              <strong>{text.parked(about(report))}</strong> <ServerText>{report.parked ?? ''}</ServerText>
            </p>
            <p>{text.parkedHint}</p>
          </Notice>
        ))}
        {unknownCode && (
          <Notice tone="bad" action={<button onClick={onDismissCode}>{words.close}</button>}>
            {text.unknown({ code: unknownCode })}
          </Notice>
        )}
        {known.changes.length > 0 && (
          <Changes changes={known.changes} names={names} onSeen={() => station.acknowledge(centre)} />
        )}
        {isFinal(error) && <Failure error={error} />}
        {error !== undefined && (
          <Notice tone="warn">
            <strong>{text.stale({ time: dayAndTime(known.heardAt, timeZone) })}</strong>{' '}
            {queued.length > 0 ? text.queued({ count: queued.length }) : text.carryOn}
          </Notice>
        )}
        {!view.isDurable && <Notice tone="warn">{text.notDurable}</Notice>}
      </div>
      <div className="toolbar">
        {actions && undoable && !typed ? (
          <button data-once className="undo" aria-disabled={actions.isHeld} onClick={actions.onUndo}>
            <Undo2 />
            <strong>{text.undo}</strong> <span>{describe(undoable, names)}</span>
          </button>
        ) : (
          <p className="scan-hint">
            <ScanBarcode />
            {typed ? <strong>{typed}</strong> : text.scan}
          </p>
        )}
        {actions && (
          <button
            data-once
            className={operator ? 'operator' : 'operator unset'}
            aria-label={operator && text.operatorIs({ operator })}
            onClick={actions.onOperator}
          >
            <UserRound />
            <span>{operator ?? words.operator}</span>
          </button>
        )}
        {actions && known.release.period > 0 && (
          <button data-once aria-disabled={actions.isHeld} onClick={actions.onBreakdown}>
            <Wrench />
            {text.reportBreakdown}
          </button>
        )}
        <Link
          className="button quiet"
          to={terminalPath(station.plant, { stage: station.stage, centre }, 'sheet')}
        >
          <Printer />
          <span>{text.sheet}</span>
        </Link>
        <LanguageSwitch />
      </div>
    </footer>
  );
}
