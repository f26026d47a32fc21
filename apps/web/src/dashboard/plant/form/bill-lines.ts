import type { Row } from './rows.js';
import { required, typed } from './typed.js';

interface Component {
  id: string;
  quantity: number;
}

export interface LineRow extends Row {
  /** The key of the stage that uses it. Empty in a part's bill. */
  stage: string;
  /** The id of a part or product. Any other is something to buy. */
  component: string;
  quantity: string;
}

export const typedLines = (components: readonly Component[] = [], stage = ''): Omit<LineRow, 'key'>[] =>
  components.map(({ id, quantity }) => ({ stage, component: id, quantity: typed(quantity) }));

export const componentOf = ({ component, quantity }: LineRow): Component => ({
  id: component.trim(),
  quantity: required(quantity),
});
