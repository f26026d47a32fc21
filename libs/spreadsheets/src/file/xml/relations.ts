import { posix } from 'node:path';
import type { Archive } from '../archive.js';
import { tidyText } from '../grid.js';
import { checkSheetCount } from '../workbook.js';

interface Relation {
  id: string | undefined;
  /** The last word of its type, such as `worksheet`. */
  type: string;
  path: string;
}

export async function relationsOf(archive: Archive, part: string): Promise<Relation[]> {
  const folder = posix.dirname(part);
  const path = posix.join(folder, '_rels', `${posix.basename(part)}.rels`);
  const relations: Relation[] = [];
  if (!archive.has(path)) return relations;
  await archive.readXml(path, {
    open(name, { Id: id, Type = '', Target = '' }) {
      if (name !== 'Relationship') return;
      const target = Target.startsWith('/') ? Target.slice(1) : posix.join(folder, Target);
      relations.push({ id, type: posix.basename(Type), path: target });
    },
  });
  return relations;
}

/** Where the parts of an XLSX or XLSB workbook are. */
export class WorkbookParts {
  readonly sheets: { name: string; path: string; isHidden: boolean }[] = [];
  readonly strings: string | undefined;
  readonly styles: string | undefined;
  private readonly byId: Map<string | undefined, Relation>;

  constructor(archive: Archive, relations: readonly Relation[]) {
    this.byId = new Map(relations.map((relation) => [relation.id, relation]));
    [this.strings, this.styles] = ['sharedStrings', 'styles'].map(
      (part) => relations.find(({ type, path }) => type === part && archive.has(path))?.path,
    );
  }

  /** Charts and macros are listed as sheets too, and are left out. */
  addSheet(id: string | undefined, name: string, isHidden: boolean): void {
    const relation = this.byId.get(id);
    if (relation?.type !== 'worksheet' || this.sheets.some(({ path }) => path === relation.path)) return;
    checkSheetCount(this.sheets.push({ name: tidyText(name), path: relation.path, isHidden }));
  }
}
