import type { ImportQuestion } from '#contracts';
import { joined, type Phrase, type Text, worded } from '#language';

/** What is unclear, and then how a program or a command settles it. A screen has buttons for that. */
export const asking = (
  doubt: Phrase,
  advice: Phrase,
  summary = doubt,
): Pick<ImportQuestion, 'message' | 'summary'> => worded({ message: joined([doubt, advice]), summary });

export const choice = (value: string, label: Text): ImportQuestion['choices'][number] => ({
  value,
  ...worded({ label }),
});
