import { type Access, type ImportKind, type PlantDocument, Refusal, type ValueMapping } from '#contracts';
import { refusalFor } from '#hosting';
import { applyMessages } from '#ingestion';
import { phrases } from '#language';
import { plantFaults } from '#production';
import { type Verdict, withAliases } from '#spreadsheets';
import type { PlantReader, PlantWriter, Store } from '#store';
import { editPlant } from '../edit-plant.js';
import { ImportRecord } from '../manager/import-record.js';

const text = phrases('sheetValues');

/** Between transactions, the floor's reports and the roll get the plant's lock. */
export const ROWS_A_TRANSACTION = 1_000;

export function refuseIfFaulty(document: PlantDocument): PlantDocument {
  const faults = plantFaults(document);
  if (faults.length > 0) throw refusalFor(422, faults.slice(0, 20));
  return document;
}

/** One import or preview: it stores what the rows come to, unless it is a preview. */
export class ImportRun {
  readonly record: ImportRecord;

  constructor(
    readonly store: Store,
    readonly plant: string,
    private readonly kind: ImportKind,
    private readonly access: Access,
    readonly isPreview: boolean,
  ) {
    this.record = new ImportRecord(kind, access);
  }

  asPreview(): ImportRun {
    return new ImportRun(this.store, this.plant, this.kind, this.access, true);
  }

  /** The rows were judged in this transaction by the rules of ingestion, so none of their events is a dead letter. */
  async apply(writer: PlantWriter, verdicts: readonly Pick<Verdict, 'events' | 'memories'>[]): Promise<void> {
    const { by } = this.record;
    const origin = `Import, token ${by.actor}`;
    const messages = verdicts.flatMap(({ events = [] }) =>
      events.map((event) => ({ origin, by, value: event, event: { ok: true, value: event } as const })),
    );
    await writer.sheets.saveMemories(verdicts.flatMap(({ memories = [] }) => memories));
    if (messages.length === 0) return;
    for (const outcome of await applyMessages(writer, messages)) {
      if (outcome.kind === 'rejected')
        throw new Error(`An imported row passed its checks, but ${outcome.reason}.`);
    }
  }

  /** Each part is compared and applied atomically. An import that is cut short is finished by sending it again. */
  async inParts<Part>(
    parts: Iterable<Part[]>,
    judge: (part: Part[], reader: PlantReader) => Promise<Verdict[]>,
  ): Promise<Verdict[]> {
    const { store, plant, isPreview } = this;
    const all: Verdict[] = [];
    const waiting = [...parts];
    const takeNext = async (): Promise<void> => {
      const part = waiting.shift() ?? [];
      const verdicts = isPreview
        ? await store.read(plant, (reader) => judge(part, reader))
        : await store.write(plant, async (writer) => {
            const judged = await judge(part, writer);
            await this.apply(writer, judged);
            await this.record.add(writer, judged);
            return judged;
          });
      for (const { events, memories, ...verdict } of verdicts) all.push(verdict);
    };
    const takeAll = async (): Promise<void> => {
      while (waiting.length > 0) await takeNext();
    };

    while (waiting.length > 0) {
      await takeNext();
      // Replanning half a file is wasted work, so the planner's lock for it is taken as soon as it is free. Rolls go on.
      if (!isPreview && waiting.length > 0) await store.exclusively(`replan/${plant}`, 'skip', takeAll);
    }
    return all;
  }

  /** A preview is refused for the same reasons. */
  async saveAliases(mappings: readonly ValueMapping[]): Promise<void> {
    if (this.access.role === 'ingest') throw new Refusal(403, text.aliasesNeedPlanner);
    const edited = ({ context }: PlantReader): PlantDocument =>
      refuseIfFaulty(withAliases(context.plant, mappings));
    if (this.isPreview) await this.store.read(this.plant, edited);
    else
      await this.store.write(this.plant, (writer) =>
        editPlant(writer, edited(writer), { ...this.record.by, via: null }),
      );
  }
}
