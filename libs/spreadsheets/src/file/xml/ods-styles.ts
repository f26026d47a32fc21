import { formatOfCode, type NumberFormat } from '../number-formats.js';
import { type Attributes, MOST_DEPTH, type XmlListener } from './read-xml.js';

const TYPED_STYLES: Record<string, string | undefined> = {
  'date-style': 'yyyy',
  'time-style': 'h',
  'percentage-style': '%',
};

interface Style {
  parent?: string;
  dataStyle?: string;
  isHidden?: boolean;
}

/** An OpenDocument number style, as the format code that Excel would have for it. */
interface DataStyle {
  code: string;
  /** The style for positive numbers, where those have their own. */
  positive?: string;
}

export class OdsStyles implements XmlListener {
  private readonly styles = new Map<string, Style>();
  private readonly dataStyles = new Map<string | undefined, DataStyle>();
  private readonly formats = new Map<string | undefined, NumberFormat>();
  private style: Style = {};
  private number: DataStyle | undefined;
  /** How many digits follow the text that is being read, if one is. */
  private digitsAfter: number | undefined;

  open(name: string, attributes: Attributes): void {
    const own = attributes['style:name'];
    if (name === 'style') {
      this.style = {
        parent: attributes['style:parent-style-name'],
        dataStyle: attributes['style:data-style-name'],
      };
      this.styles.set(`${attributes['style:family']} ${own}`, this.style);
    } else if (name === 'table-properties') this.style.isHidden = attributes['table:display'] === 'false';
    else if (name === 'number-style') this.dataStyles.set(own, (this.number = { code: '' }));
    else if (name.endsWith('-style')) this.dataStyles.set(own, { code: TYPED_STYLES[name] ?? '' });
    else if (this.number) this.openPart(this.number, name, attributes);
  }

  text(text: string): void {
    if (!this.number || this.digitsAfter === undefined || this.number.code.length > 255) return;
    const { code } = this.number;
    let at = code.length;
    for (let left = this.digitsAfter; left > 0 && at > 0; left--)
      at = Math.max(0, code.lastIndexOf('0', at - 1));
    this.number.code = `${code.slice(0, at)}"${text.replaceAll('"', '')}"${code.slice(at)}`;
  }

  close(name: string): void {
    this.digitsAfter = undefined;
    if (name === 'number-style') this.number = undefined;
  }

  isTableHidden(name: string | undefined): boolean {
    return this.styles.get(`table ${name}`)?.isHidden ?? false;
  }

  formatOf(name: string | undefined): NumberFormat {
    const known = this.formats.get(name);
    if (known) return known;
    let style = this.styles.get(`table-cell ${name}`);
    for (let depth = 0; style && !style.dataStyle && depth < MOST_DEPTH; depth++) {
      style = this.styles.get(`table-cell ${style.parent}`);
    }
    const data = style?.dataStyle ? this.dataStyles.get(style.dataStyle) : undefined;
    const format = formatOfCode((data?.positive ? this.dataStyles.get(data.positive) : data)?.code ?? '');
    this.formats.set(name, format);
    return format;
  }

  private openPart(number: DataStyle, name: string, attributes: Attributes): void {
    if (name === 'text') this.digitsAfter = 0;
    else if (name === 'embedded-text') this.digitsAfter = Number(attributes['number:position']);
    else if (name === 'map') number.positive ??= attributes['style:apply-style-name'];
    else if (name === 'number') {
      const isBare = !Number(attributes['number:decimal-places']) && attributes['number:grouping'] !== 'true';
      const digits = Math.min(Number(attributes['number:min-integer-digits']), 30);
      number.code += isBare && digits > 0 ? '0'.repeat(digits) : '#';
    }
  }
}
