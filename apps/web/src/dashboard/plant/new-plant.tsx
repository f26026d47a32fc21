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
import { Failure } from '../../ui/states.js';
import { useAction, useSession } from '../data.js';
import { Form, Submit } from '../parts/form-dialog.js';
import { documentOf } from './plant-document.js';
import { blankPlant } from './plant-form.js';
import { requireValid, SECTIONS, sectionText } from './sections.js';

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

  const section = SECTIONS[step];
  const isLast = step === SECTIONS.length - 1;
  const advance = useAction(async (client) => {
    const [body, plant] = [documentOf(form), form.id.trim()];
    requireValid(body, section);
    if (step === 0 || isLast) {
      // PUT would replace a plant that has this id.
      const { plants } = await client.call(routes.listPlants, {});
      if (plants.some(({ id }) => id === plant)) throw new InputFault(text.exists({ id: plant }));
    }
    if (!isLast) return setStep(step + 1);
    await client.call(routes.putPlant, { plant, body });
    navigate(pathOf('plants', plant, 'terminals'));
  });

  return (
    <EntryPage title={title} isWide>
      <ol className="steps">
        {[...SECTIONS.map(({ id }) => sectionText[id]), text.terminals].map((name, index) => (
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
            {sectionText[section.id]}
          </h2>
          <p className="muted">{sectionText[`${section.id}Hint`]}</p>
        </div>
        <section.Fields form={form} isNew onChange={(changes) => setForm({ ...form, ...changes })} />
        {advance.error && <Failure error={advance.error} />}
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
