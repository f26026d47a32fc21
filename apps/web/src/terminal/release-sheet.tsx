import '../styles/sheet.css';
import JsBarcode from 'jsbarcode';
import { ArrowLeft, Printer } from 'lucide-react';
import type { ReactElement } from 'react';
import { type Item, itemKeyOf, itemsOf, LISTS, type Release, releaseAt } from '#contracts';
import { terminalPath, useTitle } from '../browser/address.js';
import { dayAndTime, minutes, NONE, unitFor, units } from '../language/format.js';
import type { Names } from '../language/places.js';
import { screenText } from '../language/text.js';
import { words } from '../language/words.js';
import { LanguageSwitch } from '../ui/language-switch.js';
import { Link } from '../ui/link.js';
import { Notice } from '../ui/states.js';
import { peopleAt } from './centre-bar.js';
import { itemName, productOf } from './item-name.js';
import { Details, ItemNotes, marksOf, setupOf } from './item-notes.js';
import { scanCodeOf } from './scan-code.js';
import type { Known } from './station.js';
import { LIST_ICONS } from './work-list.js';

const text = screenText('releaseSheet');

/** Scanners need this many blank modules on each side. */
const QUIET_MODULES = 10;
const MODULE_MM = 0.25;

/** Drawn here from the library's bars, because its own drawing sets styles that the security policy forbids. */
function Barcode({ code }: { code: string }): ReactElement {
  const encoded: { encodings?: { data: string }[] } = {};
  JsBarcode(encoded, code, { format: 'CODE128' });
  const modules = encoded.encodings?.map(({ data }) => data).join('') ?? '';
  const bars = Array.from(
    modules.matchAll(/1+/g),
    ({ 0: run, index }) => `M${index} 0h${run.length}v1h-${run.length}z`,
  );
  const width = modules.length + 2 * QUIET_MODULES;
  return (
    <svg
      className="barcode"
      role="img"
      aria-label={code}
      viewBox={`${-QUIET_MODULES} 0 ${width} 1`}
      preserveAspectRatio="none"
      width={`${width * MODULE_MM}mm`}
      height="10mm"
    >
      <path d={bars.join('')} />
    </svg>
  );
}

function SheetList({ list, items }: { list: Item['list']; items: Item[] }): ReactElement {
  const Icon = LIST_ICONS[list];
  return (
    <section>
      <h2>
        <Icon /> {words[list]}
      </h2>
      <table>
        <thead>
          <tr>
            <th>{words.order}</th>
            <th className="figure">{words.remaining}</th>
            <th className="figure">{words.available}</th>
            <th className="code">{text.barcode}</th>
            <th className="blank">{words.good}</th>
            <th className="blank">{words.scrap}</th>
          </tr>
        </thead>
        <tbody>
          {items.map((item, index) => (
            <tr key={itemKeyOf(item)}>
              <td>
                <strong>
                  {index + 1}. {itemName(item)}
                </strong>
                <p>{productOf(item)}</p>
                <Details item={item} />
                <small>
                  {[
                    ...marksOf(item).map(({ label }) => label),
                    item.customer,
                    item.productName && `${words.product} ${item.product}`,
                    setupOf(item),
                    minutes(item.minutes),
                  ]
                    .filter(Boolean)
                    .join(' · ')}
                </small>
                <small>
                  <ItemNotes item={item} />
                </small>
              </td>
              <td className="figure">
                <strong>{units(item.quantity)}</strong>
                {item.unit && <small>{unitFor(item.quantity, item.unit)}</small>}
              </td>
              <td className="figure">{units(item.available)}</td>
              <td className="code">
                <Barcode code={scanCodeOf(item)} />
              </td>
              <td className="blank" />
              <td className="blank" />
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

interface Props {
  names: Names;
  known: Known;
  isStale: boolean;
}

function SheetPage({ names, known, isStale, release }: Props & { release: Release }): ReactElement {
  const { summary, heardAt } = known;
  const { timeZone } = summary;
  const span = [release.startsAt, release.endsAt].flatMap((at) => (at ? dayAndTime(at, timeZone) : []));
  const period = words.periodNumber({ period: release.period > 0 ? String(release.period) : NONE });
  const people = peopleAt(release, names);
  return (
    <article>
      <header>
        <div>
          <p>{summary.name || summary.id}</p>
          <h1>{text.title({ stage: names.placeName(release) })}</h1>
          <p>{text.revision({ revision: String(release.revision), time: dayAndTime(heardAt, timeZone) })}</p>
          {people.length > 0 && (
            <p>
              {words.extraWorkers}: {people.join(', ')}
            </p>
          )}
        </div>
        <div>
          <strong>{span.join(' – ') || period}</strong>
          {span.length > 0 && <p>{period}</p>}
          <p>
            {minutes(release.capacityMinutes + release.bankMinutes)} ·{' '}
            {words.workers({ count: release.workers })}
          </p>
        </div>
      </header>
      {isStale && <Notice tone="warn">{text.stale}</Notice>}
      {itemsOf(release).length === 0 && <p>{text.nothing}</p>}
      {LISTS.map(
        (list) => release[list].length > 0 && <SheetList key={list} list={list} items={release[list]} />,
      )}
    </article>
  );
}

/** A page for each centre that has work, to be handed to that centre. */
function pagesOf(release: Release): Release[] {
  const busy = new Set(itemsOf(release).map(({ centre }) => centre));
  const centres = release.centre === undefined ? (release.centres ?? []) : [];
  const pages = centres
    .filter(({ centre }) => busy.has(centre))
    .map(({ centre }) => releaseAt(release, centre));
  return pages.length > 0 ? pages : [release];
}

export function ReleaseSheet(props: Props): ReactElement {
  const { release } = props.known;
  useTitle(text.title({ stage: props.names.placeName(release) }));
  return (
    <main className="sheet">
      <div className="row screen-only">
        <Link className="button" to={terminalPath(release.plant, release)}>
          <ArrowLeft />
          {text.terminal}
        </Link>
        <button className="primary" onClick={() => print()}>
          <Printer />
          {text.print}
        </button>
        <LanguageSwitch />
      </div>
      {pagesOf(release).map((page) => (
        <SheetPage key={page.centre ?? ''} {...props} release={page} />
      ))}
    </main>
  );
}
