import { LoaderCircle } from 'lucide-react';
import type { ComponentProps, ReactElement, ReactNode } from 'react';
import { words } from '../../language/words.js';
import { Dialog } from '../../ui/dialog.js';
import { FormFailure } from './form-failure.js';

export interface Action {
  mutate: () => void;
  isPending: boolean;
  error: unknown;
}

/** A form that runs its action once at a time. */
export function Form({
  action,
  ...form
}: { action: Action } & Omit<ComponentProps<'form'>, 'action'>): ReactElement {
  return (
    <form
      className="stack"
      {...form}
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        if (!action.isPending) action.mutate();
      }}
    />
  );
}

export function Submit({
  action,
  isDangerous,
  children,
}: {
  action: Action;
  isDangerous?: boolean;
  children: ReactNode;
}): ReactElement {
  return (
    <button className={isDangerous ? 'danger' : 'primary'} aria-disabled={action.isPending}>
      {action.isPending && <LoaderCircle className="spin" />}
      {children}
    </button>
  );
}

interface Props {
  title: string;
  submit: string;
  isDangerous?: boolean;
  action: Action;
  onClose: () => void;
  children: ReactNode;
}

export function FormDialog({ title, submit, isDangerous, action, onClose, children }: Props): ReactElement {
  return (
    <Dialog title={title} onClose={onClose}>
      <Form action={action}>
        {children}
        {action.error !== null && <FormFailure error={action.error} />}
        <div className="row end">
          <button type="button" onClick={onClose}>
            {isDangerous ? words.back : words.cancel}
          </button>
          <Submit action={action} isDangerous={isDangerous}>
            {submit}
          </Submit>
        </div>
      </Form>
    </Dialog>
  );
}
