import { type ReactElement, type ReactNode, useId, useState } from 'react';
import { screenText } from '../../language/text.js';
import { NumberField } from '../../ui/field.js';
import type { SectionProps } from './plant-form.js';

const text = screenText('plantQuestions');

/** What the question's own example lacks. */
const EXAMPLE_PERCENT = '2';

interface QuestionProps {
  question: string;
  no: string;
  yes: string;
  isYes: boolean;
  onAnswer: (isYes: boolean) => void;
  children?: ReactNode;
}

function Question({ question, no, yes, isYes, onAnswer, children }: QuestionProps): ReactElement {
  const name = useId();
  return (
    <fieldset className="question">
      <legend>{question}</legend>
      {[false, true].map((answer) => (
        <label key={String(answer)} className="check">
          <input type="radio" name={name} checked={answer === isYes} onChange={() => onAnswer(answer)} />
          {answer ? yes : no}
        </label>
      ))}
      {isYes && children}
    </fieldset>
  );
}

export function QuestionsSection({ form: { rules, flow }, onChange }: SectionProps): ReactElement {
  // On the way to 0.5 the field holds 0, and must stay.
  const [isTyping, setTyping] = useState(false);
  const set = (tolerance: string, isYes: boolean): void => {
    setTyping(isYes);
    onChange({ rules: { ...rules, tolerance } });
  };
  return (
    <>
      <Question
        question={text.short}
        no={text.shortNo}
        yes={text.shortYes}
        isYes={isTyping || Number(rules.tolerance) > 0}
        onAnswer={(isYes) => set(isYes ? EXAMPLE_PERCENT : '', isYes)}
      >
        <NumberField
          label={text.tolerance}
          required
          max={100}
          value={rules.tolerance}
          onValue={(tolerance) => set(tolerance, true)}
        />
      </Question>
      <Question
        question={text.early}
        no={text.earlyNo}
        yes={text.earlyYes}
        isYes={flow === 'direct'}
        onAnswer={(isYes) => onChange({ flow: isYes ? 'direct' : 'fixed' })}
      />
    </>
  );
}
