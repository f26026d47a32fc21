/** Which names in a watched folder stand for files to import. */

export const recordNameOf = (name: string): string => `${name}.result.json`;
export const textNameOf = (name: string): string => `${name}.result.txt`;

const RESULT = /\.result\b.*\.(json|txt)$/i;
const TEMPORARY =
  /^[.~]|~$|\.te?mp(\.[a-z]+)?$|\.(part|partial|filepart|crdownload|swp|lock)$|^(thumbs\.db|desktop\.ini)$/i;
const SHEET = /\.(csv|tsv|tab|txt|xls[xmb]?|f?ods|html?|mht(ml)?|xml|slk|dif|dbf)$/i;

const expressionOf = (pattern: string): RegExp =>
  new RegExp(
    `^${pattern
      .replace(/[.+^${}()|[\]\\]/g, '\\$&')
      .replace(/\*+/g, '.*')
      .replaceAll('?', '.')}$`,
    'isu',
  );

/**
 * An `unknown` name is worth a mention, since somebody may be waiting for its file to go in.
 * @param patterns names with * and ?, in place of the usual endings
 */
export function roleOf(name: string, patterns?: readonly string[]): 'sheet' | 'unknown' | 'other' {
  if (RESULT.test(name) || TEMPORARY.test(name)) return 'other';
  if (patterns) return patterns.some((pattern) => expressionOf(pattern).test(name)) ? 'sheet' : 'other';
  return SHEET.test(name) ? 'sheet' : 'unknown';
}
