import { Check, Grid3x3, Hourglass, List, TriangleAlert, Zap } from 'lucide-react';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { type Item, itemKeyOf, type PlantSummary, type Release } from '#contracts';
import { minutes, unitFor, units } from '../language/format.js';
import { lengthOf } from '../language/lengths.js';
import type { Names } from '../language/places.js';
import { screenText } from '../language/text.js';
import { words } from '../language/words.js';
import { itemName, productOf } from './item-name.js';
import { Details, ItemNotes, marksOf, setupOf } from './item-notes.js';
import { allOf } from './reports.js';

const text = screenText('workList');

export const LIST_ICONS = { express: Zap, bottleneck: Hourglass, normal: List };
const ITEMS_A_PAGE = 100;

interface Actions {
  isHeld: boolean;
  onAll: (item: Item) => void;
  onPart: (item: Item) => void;
}

interface RowProps {
  item: Item;
  period: number;
  periodKind: PlantSummary['periodKind'];
  /** Its centre's name, where the list has those of several. */
  centre: string | undefined;
  isNew: boolean;
  isFound: boolean;
  actions: Actions | undefined;
}

function ItemRow({ item, period, periodKind, centre, isNew, isFound, actions }: RowProps): ReactElement {
  const ref = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (isFound) ref.current?.scrollIntoView({ block: 'center' });
  }, [isFound]);
  const isShort = item.available < item.quantity;
  const name = centre === undefined ? itemName(item) : `${itemName(item)} · ${centre}`;
  const [product, setup] = [productOf(item), setupOf(item)];
  const { operation, good } = allOf(item);
  return (
    <li ref={ref} className={isFound ? 'item found' : 'item'}>
      <div className="item-name">
        <h3>
          {itemName(item)} {centre && <span className="tag centre">{centre}</span>}{' '}
          {isNew && <span className="tag new">{text.isNew}</span>}
        </h3>
        {product && <p className="product">{product}</p>}
        <p className="details">
          <Details item={item} />
        </p>
        <p className="facts">
          {marksOf(item).map(({ kind, label }) => (
            <strong key={kind} className={`tag ${kind}`}>
              {label}
            </strong>
          ))}
          {item.overdue > 0 && (
            <strong className="overdue">
              {text.overdue({ length: lengthOf(periodKind, item.overdue) })}
            </strong>
          )}
          {item.customer && <span className="one-line">{item.customer}</span>}
          {item.productName && <span>{`${words.product} ${item.product}`}</span>}
          {setup && <span className="tag">{setup}</span>}
          {item.minutes > 0 && <span>{minutes(item.minutes)}</span>}
          {item.stayEnds > period && (
            <span>{text.stays({ length: lengthOf(periodKind, item.stayEnds - period) })}</span>
          )}
        </p>
      </div>
      <dl>
        <div>
          <dt>{words.remaining}</dt>
          <dd>
            {units(item.quantity)}
            {item.unit && <small> {unitFor(item.quantity, item.unit)}</small>}
          </dd>
        </div>
        <div className={isShort ? 'short' : 'ample'}>
          <dt>{words.available}</dt>
          <dd>
            {isShort && <TriangleAlert />}
            {units(item.available)}
          </dd>
        </div>
      </dl>
      {actions && (
        <div className="item-actions">
          <button
            data-once
            aria-disabled={actions.isHeld}
            aria-label={text.partOf({ item: name })}
            onClick={() => actions.onPart(item)}
          >
            <Grid3x3 />
            {text.part}
          </button>
          <button
            data-once
            className={isShort ? undefined : 'primary'}
            aria-disabled={actions.isHeld}
            aria-label={text.doneOf({
              done: [text.done, operation].join(' ').trim(),
              item: name,
              count: units(good),
            })}
            onClick={() => actions.onAll(item)}
          >
            <Check />
            {text.done} {operation && <small>{operation}</small>}
          </button>
        </div>
      )}
      <p className="item-notes">
        <ItemNotes item={item} />
      </p>
    </li>
  );
}

interface Props {
  list: Item['list'];
  release: Release;
  periodKind: PlantSummary['periodKind'];
  names: Names;
  added: ReadonlySet<string>;
  /** The key of the item that was scanned. */
  found: string | undefined;
  actions: Actions | undefined;
}

export function WorkList({ list, release, periodKind, names, added, found, actions }: Props): ReactElement {
  const [limit, setLimit] = useState(ITEMS_A_PAGE);
  const items = release[list];
  const Icon = LIST_ICONS[list];
  return (
    <section className={`work-list ${list}`} aria-label={words[list]}>
      <div className="list-head">
        <h2>
          <Icon />
          {words[list]}
        </h2>
        <span>{text[list]}</span>
        <span className="list-total">
          {text.items({ count: items.length })} ·{' '}
          {minutes(items.reduce((sum, item) => sum + item.minutes, 0))}
        </span>
      </div>
      <ol>
        {items.slice(0, limit).map((item) => (
          <ItemRow
            key={itemKeyOf(item)}
            item={item}
            period={release.period}
            periodKind={periodKind}
            centre={release.centre === undefined ? item.centre && names.stageName(item.centre) : undefined}
            isNew={added.has(itemKeyOf(item))}
            isFound={itemKeyOf(item) === found}
            actions={actions}
          />
        ))}
      </ol>
      {items.length > limit && (
        <button onClick={() => setLimit(limit + ITEMS_A_PAGE)}>{words.showMore}</button>
      )}
    </section>
  );
}
