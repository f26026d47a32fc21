import { type ReactElement, type ReactNode, useState } from 'react';
import { LIMITS } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Field } from '../../ui/field.js';
import { InputFault } from '../../ui/input-fault.js';
import { BillEditor } from './bill-editor.js';
import { Folded } from './controls/buttons.js';
import { DraftDialog } from './controls/draft-dialog.js';
import { withEntry } from './form/by-place.js';
import { type ProductRow, stagesWorkingOn } from './form/products.js';
import { nameOf } from './form/rows.js';
import type { PlantForm } from './plant-form.js';
import { ProductCentres } from './product-centres.js';
import { ProductOperations } from './product-operations.js';

const text = screenText('productDialog');
const billText = screenText('billEditor');

const Part = ({
  title,
  hint,
  children,
}: {
  title: string;
  hint?: string;
  children: ReactNode;
}): ReactElement => (
  <div className="stack close">
    <div>
      <h3>{title}</h3>
      {hint && <small>{hint}</small>}
    </div>
    {children}
  </div>
);

interface Props {
  form: PlantForm;
  product: ProductRow;
  onDone: (row: ProductRow) => void;
  onClose: () => void;
}

export function ProductDialog({ form, product, onDone, onClose }: Props): ReactElement {
  const { stages } = form;
  const [row, setRow] = useState(product);
  const edit = (changes: Partial<ProductRow>): void => setRow({ ...row, ...changes });
  const working = stagesWorkingOn(row, stages);
  const billStages = stages.filter(
    (stage) =>
      working.length === 0 || working.includes(stage) || row.lines.some((line) => line.stage === stage.key),
  );
  const withCentres = stages.filter(({ centres }) => centres.length > 0);
  const done = (): void => {
    const bare = stages.find(({ key }) => row.centres.get(key)?.length === 0);
    if (bare) throw new InputFault(text.noCentre({ stage: nameOf(bare) }));
    onDone(row);
  };
  const spreadFamily = (): void =>
    edit({ family: '', families: new Map(stages.map(({ key }) => [key, row.family])) });
  return (
    <DraftDialog title={nameOf(row) || words.product} isWide onDone={done} onClose={onClose}>
      <Part title={billText.title} hint={text.billHint}>
        <BillEditor form={form} stages={billStages} lines={row.lines} onLines={(lines) => edit({ lines })} />
      </Part>
      <Part title={text.operations} hint={text.operationsHint}>
        <ProductOperations
          stages={stages}
          rows={row.operations}
          onRows={(operations) => edit({ operations })}
        />
      </Part>
      {withCentres.length > 0 && (
        <Part title={words.centres}>
          {withCentres.map((stage) => (
            <ProductCentres key={stage.key} stage={stage} row={row} onChange={edit} />
          ))}
        </Part>
      )}
      <Folded isUsed={row.families.size > 0} label={text.addFamilies} onOpen={spreadFamily}>
        <Part title={text.families}>
          <div className="fields">
            {stages.map((stage) => (
              <Field
                key={stage.key}
                label={text.at({ field: words.family, place: nameOf(stage) })}
                maxLength={LIMITS.idLength}
                placeholder={row.id}
                value={row.families.get(stage.key) ?? ''}
                onValue={(family) => edit({ families: withEntry(row.families, stage.key, family) })}
              />
            ))}
          </div>
        </Part>
      </Folded>
    </DraftDialog>
  );
}
