import type { Study, StudyVariant } from '#contracts';
import { decimalWriter, DEFAULT_LANGUAGE, joined, phrases, say } from '#language';
import { groupBy, maxOf } from '#production';
import { barChart, colourAt, lineChart } from './charts.js';
import { labelOf, measureLabels, policyName, topicTitles } from './labels.js';
import { Markup, markup } from './markup.js';

const text = phrases('studyReport');

const STYLE = new Markup(`
:root { color-scheme: light dark; --ink: #1c2330; --faint: #566072; --rule: #dde1e8; --paper: #fff; }
@media (prefers-color-scheme: dark) { :root { --ink: #e8ebf0; --faint: #a3acba; --rule: #363d49; --paper: #14171c; } }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); max-width: 1120px; margin: 0 auto; padding: 24px; }
h1 { margin-bottom: 4px; } h2 { margin: 44px 0 4px; }
p { max-width: 78ch; } small, .note { color: var(--faint); font-weight: 400; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 10px; border-bottom: 1px solid var(--rule); text-align: right; }
th:first-child { text-align: left; } tbody th { font-weight: 400; white-space: nowrap; } .best > * { font-weight: 700; }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 440px), 1fr)); gap: 24px 48px; margin-top: 28px; }
figure { margin: 0; break-inside: avoid; } figcaption { font-weight: 600; margin-bottom: 6px; }
svg { width: 100%; font-size: 12px; fill: var(--ink); } line { stroke: var(--rule); }
path { fill: none; stroke-width: 1.6; } circle { opacity: 0.7; }
.legend { display: flex; flex-wrap: wrap; gap: 0 16px; list-style: none; margin: 0; padding-left: 36px; font-size: 13px; }
.legend i { display: inline-block; width: 14px; height: 4px; margin: 0 6px 3px 0; }
`);

function tableOf(variants: readonly StudyVariant[], best: StudyVariant, language: string): Markup {
  const measures = measureLabels(language);
  const rows = variants.map(
    (
      variant,
    ) => markup`<tr class="${variant === best ? 'best' : ''}"><th scope="row">${labelOf(variant, language)}</th>
${measures.map(({ name, format }) => markup`<td>${format(variant.mean[name])}</td>`)}</tr>`,
  );
  const heads = measures.map(({ title }) => markup`<th scope="col">${title}</th>`);
  return markup`<div class="scroll" tabindex="0"><table><thead><tr><th scope="col">${say(text.variant, language)}</th>${heads}</tr></thead>
<tbody>${rows}</tbody></table></div>`;
}

const figureOf = (title: string, meaning: string, chart: Markup): Markup =>
  markup`<figure><figcaption>${title} <small>${meaning}</small></figcaption>${chart}</figure>`;

function sectionOf({ design }: Study, variants: readonly StudyVariant[], language: string): Markup {
  const [{ topic, method, policy }] = variants;
  const colourOf = (variant: StudyVariant): string =>
    colourAt(topic === 'methods' ? design.methods.indexOf(variant.method) : variants.indexOf(variant));
  const bars = measureLabels(language).map(({ name, title, meaning, format }) => {
    const rows = variants.map((variant) => ({
      label: labelOf(variant, language),
      colour: colourOf(variant),
      mean: variant.mean[name],
      values: variant.bySeed.map((measures) => measures[name]),
    }));
    return figureOf(title, meaning, barChart(title, rows, format));
  });
  const most = maxOf(variants, ({ overdueOrders }) => Math.max(...overdueOrders));
  const lines = [...groupBy(variants, (variant) => variant.policy)].map(([shared, members]) => {
    const series = members.map((variant) => ({
      label: topic === 'methods' ? variant.method : labelOf(variant, language),
      colour: colourOf(variant),
      values: variant.overdueOrders,
    }));
    const [title, meaning] = [text.overdue, text.byPeriod({ policy: policyName(shared) })].map((each) =>
      say(each, language),
    );
    return figureOf(title, meaning, lineChart(`${title} ${meaning}`, series, most, decimalWriter(language)));
  });
  const [best] = variants.toSorted((a, b) => a.mean.tardiness - b.mean.tardiness);
  const lead = joined([
    topic !== 'methods' && text.allWith({ method, policy: policyName(policy) }),
    text.best,
  ]);
  return markup`<section><h2>${topicTitles(language)[topic]}</h2>
<p>${say(lead, language)} <strong>${labelOf(best, language)}</strong>.</p>
${tableOf(variants, best, language)}<div class="charts">${bars}${lines}</div></section>`;
}

/** One page that needs no other file, no script and no network. */
export function studyReport(study: Study, language = DEFAULT_LANGUAGE): string {
  const { plant, design, orders, variants } = study;
  const { periods, seeds, firstSeed, load, iterations } = design;
  const sections = [...groupBy(variants, ({ topic }) => topic).values()].map((own) =>
    sectionOf(study, own, language),
  );
  const title = say(text.title({ plant }), language);
  const demand = text.demand({ orders: Math.round(orders), periods, load: Math.round(load * 100) });
  const seedNote =
    seeds > 1
      ? text.seeds({ first: firstSeed, last: firstSeed + seeds - 1 })
      : text.oneSeed({ seed: firstSeed });
  return markup`<!doctype html>
<html lang="${language}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><style>${STYLE}</style></head><body><main>
<h1>${title}</h1>
<p>${say(demand, language)}
${say(joined([text.sameForAll, seedNote]), language)}</p>
<p class="note">${say(text.note({ iterations }), language)}</p>
${sections}</main></body></html>
`.text;
}
