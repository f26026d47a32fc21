import { lpText } from '../lp-text.js';
import { columnsWithinHorizon, type RoutedModel } from './model.js';
import { cost, excess, unplanned } from './objectives.js';

const LEGEND = [
  'Orders i and stages s count from 1. So do centres c, through all stages; a stage without centres counts as one.',
  'x_i_p: order i finishes in period p (0: unplanned). g_i_p: a lot of the order that begins with lot i finishes in p or later.',
  'y_i_s_c_p_q: it stays at stage s from period p to q, at centre c (0: none to choose). b_i_s_p: that stay begins in p.',
  'r_i_k_p: it starts in period 1, and the stay of its use number k begins in p.',
  'f_c_p_k: the cell pays its set-up number k. w_c_p_k: workers there with the skills of group k. u_c_p: it is in use.',
];

/** The goals before the cost are in the objective too, at a price that no cost outweighs. */
export function routedLp(model: RoutedModel): string {
  const [costs, out, over] = [cost(model), unplanned(model), excess(model)];
  const most = (objective: number[]): number => {
    const byOrder = model.orders.map(() => 0);
    model.columns.forEach((column, at) => {
      if (column.kind === 'finish') byOrder[column.order] = Math.max(byOrder[column.order], objective[at]);
    });
    const ofLots = objective.filter((_, at) => model.columns[at].kind === 'last');
    return [...byOrder, ...ofLots].reduce((sum, each) => sum + each, 0);
  };
  const [prohibitive, mostExcess] = [1 + most(costs), most(over)];
  const columns = columnsWithinHorizon(model);
  const burdens = costs.map((each, at) =>
    columns[at].upper > 0 ? each + prohibitive * (over[at] + (1 + mostExcess) * out[at]) : 0,
  );
  return lpText(LEGEND, { columns, rows: model.rows }, burdens, ({ upper }) => upper === 1);
}
