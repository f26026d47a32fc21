import '../../styles/settings.css';
import { Check } from 'lucide-react';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { routes } from '#contracts';
import { navigate, pathOf, useTitle } from '../../browser/address.js';
import { language, locale } from '../../language/language.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Link } from '../../ui/link.js';
import { EntryPage } from '../../ui/entry-page.js';
import { InputFault } from '../../ui/input-fault.js';
import { useAction, useSession } from '../data.js';
import { Form, Submit } from '../parts/form-dialog.js';
import { documentOf } from './plant-document.js';
import { blankPlant } from './plant-form.js';
import { sectionOwning, SECTIONS, sectionText, STEPS } from './sections.js';
import { requireValid, SaveFailure, storePlant } from './setting-faults.js';

const text = screenText('newPlant');

export function NewPlant({ isFirst }: { isFirst: boolean }): ReactElement {
  const { access } = useSession();
  const [form, setForm] = useState(() => ({
    ...blankPlant(Intl.DateTimeFormat().resolvedOptions().timeZone, language() === 'en' ? '' : locale()),
    id: access.plant ?? '',
  }));
  const [step, setStep] = useState(0);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), [step]);
  const title = isFirst ? text.first : text.another;
  useTitle(title);

  const section = STEPS[step];
  const { Fields } = SECTIONS[section];
  const isLast = step === STEPS.length - 1;
  const advance = useAction(async (client) => {
    const [body, plant] = [documentOf(form), form.id.trim()];
    requireValid(body, (field) => sectionOwning(field, STEPS) === section);
    const taken = text.exists({ id: plant });
    if (step === 0) {
      // Said early, so that nobody fills in every step first.
      const { plants } = await client.call(routes.listPlants, {});
      if (plants.some(({ id }) => id === plant)) throw new InputFault(taken);
    }
    if (!isLast) return setStep(step + 1);
    await storePlant(client, plant, body, { headers: { 'if-none-match': '*' }, otherwise: taken });
    navigate(pathOf('plants', plant, 'terminals'));
  });

  const wayTo = (field: string): (() => void) | undefined => {
    const owner = sectionOwning(field, STEPS);
    return owner && owner !== section ? () => setStep(STEPS.indexOf(owner)) : undefined;
  };

  return (
    <EntryPage title={title} isWide>
      <ol className="steps">
        {[...STEPS.map((id) => sectionText[id]), text.terminals].map((name, index) => (
          <li
            key={index}
            aria-current={index === step ? 'step' : undefined}
            className={index < step ? 'passed' : undefined}
          >
            <span>{index < step ? <Check /> : index + 1}</span>
            {name}
          </li>
        ))}
      </ol>
      <Form action={advance}>
        <div>
          <h2 ref={heading} tabIndex={-1}>
            {sectionText[section]}
          </h2>
          <p className="muted">{sectionText[`${section}Hint`]}</p>
        </div>
        <Fields form={form} isNew onChange={(changes) => setForm({ ...form, ...changes })} />
        {advance.error && <SaveFailure error={advance.error} wayTo={wayTo} />}
        <div className="row end form-foot">
          {step > 0 && (
            <button type="button" onClick={() => setStep(step - 1)}>
              {words.back}
            </button>
          )}
          {step === 0 && !isFirst && (
            <Link className="button" to="/">
              {words.cancel}
            </Link>
          )}
          <Submit action={advance}>{isLast ? text.create : text.next}</Submit>
        </div>
      </Form>
    </EntryPage>
  );
}
