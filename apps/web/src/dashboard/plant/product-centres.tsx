import { type ReactElement, useState } from 'react';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Check, NumberField, Segments } from '../../ui/field.js';
import { type Column, Table } from '../parts/table.js';
import { withEntry, withoutEntries } from './form/by-place.js';
import { atAnyOneCentre, centreMinutes, operationMinutes, type ProductRow } from './form/products.js';
import { nameOf } from './form/rows.js';
import type { PlaceRow, StageRow } from './form/stages.js';

const text = screenText('productDialog');

type Kind = 'minutes' | 'setupMinutes';

interface Props {
  stage: StageRow;
  row: ProductRow;
  onChange: (changes: Partial<ProductRow>) => void;
}

function ChoiceOfCentres({ stage, row, onChange }: Props): ReactElement {
  const all = stage.centres.map(({ key }) => key);
  const allowed = row.centres.get(stage.key) ?? all;
  const set = (centre: string, isOn: boolean): void => {
    const chosen = all.filter((key) => (key === centre ? isOn : allowed.includes(key)));
    // With all of them ticked, a centre that is added later may do the work too.
    const isAll = chosen.length === all.length;
    onChange({
      centres: isAll ? withoutEntries(row.centres, [stage.key]) : withEntry(row.centres, stage.key, chosen),
    });
  };
  return (
    <div className="ticks">
      {stage.centres.map((centre) => (
        <Check
          key={centre.key}
          label={nameOf(centre)}
          checked={allowed.includes(centre.key)}
          onValue={(isOn) => set(centre.key, isOn)}
        />
      ))}
    </div>
  );
}

function MinutesAtCentres({ stage, row, onChange }: Props): ReactElement {
  const set = (kind: Kind, { key }: PlaceRow, value: string): void => {
    if (kind === 'setupMinutes') return onChange({ setupMinutes: withEntry(row.setupMinutes, key, value) });
    // The centres' minutes now say where the work is done, in place of the stage's and of a choice.
    onChange({
      minutes: withEntry(withoutEntries(row.minutes, [stage.key]), key, value),
      centres: withoutEntries(row.centres, [stage.key]),
    });
  };
  const column = (kind: Kind): Column<PlaceRow> => ({
    head: text[kind],
    cell: (centre) => (
      <NumberField
        label={text.at({ field: text[kind], place: nameOf(centre) })}
        isBare
        value={row[kind].get(centre.key) ?? ''}
        onValue={(value) => set(kind, centre, value)}
      />
    ),
  });
  return (
    <div className="stack entry-table">
      <Table
        label={nameOf(stage)}
        rows={stage.centres}
        keyOf={({ key }) => key}
        columns={[{ head: words.centre, cell: nameOf }, column('minutes'), column('setupMinutes')]}
      />
    </div>
  );
}

/** Who does a product's work at a stage that has centres. */
export function ProductCentres(props: Props): ReactElement {
  const { stage, row, onChange } = props;
  const total = centreMinutes(row, stage);
  const [wanted, setMode] = useState<'anyOne' | 'each'>(total === undefined ? 'anyOne' : 'each');
  // Operations stand for a stage's minutes, and cannot be shared among centres.
  const hasChoice = operationMinutes(row, stage) === undefined || total !== undefined;
  const mode = hasChoice ? wanted : 'anyOne';
  const choose = (chosen: typeof mode): void => {
    setMode(chosen);
    if (chosen === 'anyOne') onChange(atAnyOneCentre(row, stage));
  };
  return (
    <fieldset>
      <legend>{nameOf(stage)}</legend>
      <div className="stack close">
        {hasChoice && (
          <Segments
            label={text.whoWorks({ stage: nameOf(stage) })}
            value={mode}
            options={[
              ['anyOne', text.anyOne],
              ['each', text.each],
            ]}
            onValue={choose}
          />
        )}
        <small>{text[`${mode}Hint`]}</small>
        {mode === 'each' ? <MinutesAtCentres {...props} /> : <ChoiceOfCentres {...props} />}
      </div>
    </fieldset>
  );
}
