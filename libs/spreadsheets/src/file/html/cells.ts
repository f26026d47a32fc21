import { booleanCell, type Cell, errorCell } from '../grid.js';
import { formatOfCode, numberCell, type NumberFormat } from '../number-formats.js';
import type { Attributes } from '../xml/read-xml.js';

const FORMAT = /mso-number-format\s*:\s*(?:"([^"]*)"|'([^']*)'|((?:\\.|[^;])*))/i;
const LONGEST_STYLE = 4_096;

function codeIn(style: string): string | undefined {
  const match = FORMAT.exec(style.slice(0, LONGEST_STYLE));
  return (match?.[1] ?? match?.[2] ?? match?.[3])?.replace(
    /\\(?:(00[\da-f]{2})|(.))/gi,
    (_, hex?: string, sign?: string) => sign ?? String.fromCharCode(parseInt(hex ?? '', 16)),
  );
}

/** A page does not always say which day its numbers count from, so a date must agree with what is shown. */
function isShown(date: string, shown: string): boolean {
  const numbers = shown.match(/\d+/g)?.map((digits) => Number(digits) % 100) ?? [];
  return [date.slice(2, 4), date.slice(8, 10)].every((part) => numbers.includes(Number(part)));
}

/** Makes cells of a page's text. It stays text, unless Excel or LibreOffice has put its value or format beside it. */
export class HtmlCells {
  private readonly codeOfClass = new Map<string, string>();
  private readonly formats = new Map<string, NumberFormat>();

  constructor(private readonly from1904: boolean) {}

  addStyleSheet(css: string): void {
    for (const { 0: rule } of css.matchAll(/[^}]+/g)) {
      const [selectors, style = ''] = rule.split('{', 2);
      const code = codeIn(style);
      if (code === undefined) continue;
      for (const [, name] of selectors.matchAll(/\.([\w-]+)/g)) this.codeOfClass.set(name, code);
    }
  }

  cellOf(text: string, attributes: Attributes): Cell {
    if (text === '' || attributes['x:str'] !== undefined) return text;
    if (attributes['x:err'] !== undefined) return errorCell(attributes['x:err'] || text);
    if (attributes['x:bool']) return booleanCell(/^true$/i.test(attributes['x:bool']));
    const code = this.codeOf(attributes);
    const stated = attributes['x:num'] || attributes.sdval;
    if (!stated && code === '') return text;
    // LibreOffice gives an error the value 0.
    if (stated && /^(#\p{Lu}|Err:\d)/u.test(text)) return errorCell(text);
    if (code === 'BOOLEAN') return booleanCell(stated !== '0');
    const format = this.formats.get(code) ?? formatOfCode(code);
    this.formats.set(code, format);
    if (stated && Number.isFinite(Number(stated))) {
      const cell = numberCell(Number(stated), format, this.from1904);
      const isDoubtful = typeof cell === 'object' && cell.kind === 'date' && !isShown(cell.text, text);
      return isDoubtful && text !== stated ? text : cell;
    }
    if (typeof format === 'object' && /^\d{1,15}$/.test(text)) return numberCell(Number(text), format, false);
    // As text, 01:30 would be taken for an hour and a half.
    const [, minutes, seconds] = (/^\[?m+\]?:ss/i.test(code) && /^(\d+):(\d\d)$/.exec(text)) || [];
    return minutes ? numberCell((Number(minutes) * 60 + Number(seconds)) / 86_400, 'time', false) : text;
  }

  private codeOf({ sdnum, style, class: names }: Attributes): string {
    // LibreOffice puts two numbers for the language before the code.
    if (sdnum) return sdnum.split(';', 3)[2] ?? '';
    const own = style && codeIn(style);
    if (own || !names || this.codeOfClass.size === 0) return own ?? '';
    return names.split(' ').reduce((code, name) => this.codeOfClass.get(name) ?? code, '');
  }
}
