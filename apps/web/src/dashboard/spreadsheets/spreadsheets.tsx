import { type ReactElement, useState } from 'react';
import { EXPORT_TABLES } from '#contracts';
import { screenText } from '../../language/text.js';
import { PageHead, Panel } from '../parts/layout.js';
import { usePlant } from '../plant-context.js';
import { ExportButtons, tableNames } from './export-buttons.js';
import { Import } from './import.js';
import { Layouts } from './layouts.js';

const text = screenText('spreadsheets');

export function Spreadsheets(): ReactElement {
  const { mayPlan } = usePlant();
  const [forgotten, setForgotten] = useState(0);
  return (
    <>
      <PageHead title={text.title} />
      {mayPlan && <Import forgotten={forgotten} />}
      <Panel title={text.export}>
        <ul className="exports">
          {EXPORT_TABLES.map((table) => (
            <li key={table} className="row">
              <strong>{tableNames[table]}</strong>
              <ExportButtons table={table} />
            </li>
          ))}
        </ul>
      </Panel>
      {mayPlan && <Layouts onForgotten={() => setForgotten((count) => count + 1)} />}
    </>
  );
}
