import { scaleLinear } from 'd3-scale';
import { line } from 'd3-shape';
import type { NumberWriter } from '#language';
import { maxOf } from '#production';
import { type Markup, markup } from './markup.js';

/** Okabe and Ito's colours, which stay apart with colour blindness. */
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#666666'];
export const colourAt = (index: number): string => COLOURS[index % COLOURS.length];

export interface Bar {
  label: string;
  colour: string;
  mean: number;
  values: number[];
}

export interface Series {
  label: string;
  colour: string;
  values: number[];
}

const WIDTH = 520;
const ROW = 22;
const LONGEST_LABEL = 27;

const shortened = (label: string): string =>
  label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label;

/** A bar for each mean, and a dot for each seed. */
export function barChart(title: string, bars: readonly Bar[], format: (value: number) => string): Markup {
  const most = maxOf(bars, ({ values }) => Math.max(...values)) || 1;
  const x = scaleLinear([0, most], [180, WIDTH - 66]);
  const rows = bars.map(({ label, colour, mean, values }, index) => {
    const dots =
      values.length > 1 ? values.map((value) => markup`<circle cx="${x(value)}" cy="11" r="2"/>`) : [];
    return markup`<g transform="translate(0 ${index * ROW})"><title>${label}: ${format(mean)}</title>
<text x="${x(0) - 8}" y="15" text-anchor="end">${shortened(label)}</text>
<rect x="${x(0)}" y="3" width="${x(mean) - x(0)}" height="16" fill="${colour}"/>${dots}
<text x="${WIDTH}" y="15" text-anchor="end">${format(mean)}</text></g>`;
  });
  return markup`<svg viewBox="0 0 ${WIDTH} ${bars.length * ROW}" role="img" aria-label="${title}">${rows}</svg>`;
}

/** Values by period, from period 1. */
export function lineChart(
  title: string,
  series: readonly Series[],
  most: number,
  write: NumberWriter,
): Markup {
  const x = scaleLinear([1, series[0].values.length], [36, WIDTH - 14]);
  const y = scaleLinear([0, Math.max(1, most)], [160, 8]).nice(4);
  const pathOf = line<number>((_, index) => x(index + 1), y).digits(1);
  const levels = y.ticks(4).map(
    (tick) => markup`<line x1="36" x2="${WIDTH - 14}" y1="${y(tick)}" y2="${y(tick)}"/>
<text x="30" y="${y(tick) + 4}" text-anchor="end">${write(tick)}</text>`,
  );
  const periods = x
    .ticks(6)
    .filter(Number.isInteger)
    .map((tick) => markup`<text x="${x(tick)}" y="178" text-anchor="middle">${tick}</text>`);
  const paths = series.map(
    ({ colour, values }) => markup`<path d="${pathOf(values) ?? ''}" stroke="${colour}"/>`,
  );
  const legend = series.map(
    ({ label, colour }) => markup`<li><i style="background:${colour}"></i>${label}</li>`,
  );
  return markup`<svg viewBox="0 0 ${WIDTH} 184" role="img" aria-label="${title}">${levels}${periods}${paths}</svg>
<ul class="legend">${legend}</ul>`;
}
