import { type LucideIcon, Plus } from 'lucide-react';
import { type ComponentProps, type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';

type ButtonProps = ComponentProps<'button'> & { label: string };

export const AddButton = ({ label, ...button }: ButtonProps): ReactElement => (
  <button type="button" className="add" {...button}>
    <Plus />
    {label}
  </button>
);

export const IconButton = ({
  icon: Icon,
  label,
  ...button
}: ButtonProps & { icon: LucideIcon }): ReactElement => (
  <button type="button" className="quiet icon" aria-label={label} title={label} {...button}>
    <Icon />
  </button>
);

interface FoldedProps {
  isUsed: boolean;
  label: string;
  onOpen?: () => void;
  children: ReactNode;
}

/** What a plant does not use is only a button. Once open it stays so, also when its last field is emptied. */
export function Folded({ isUsed, label, onOpen, children }: FoldedProps): ReactElement {
  const [opened, setOpened] = useState<'asked' | 'used'>();
  if (isUsed && !opened) setOpened('used');
  const content = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (opened === 'asked') content.current?.querySelector<HTMLElement>('input, select')?.focus();
  }, [opened]);
  const open = (): void => {
    setOpened('asked');
    onOpen?.();
  };
  return (
    <div ref={content} className="stack">
      {opened ? children : <AddButton label={label} onClick={open} />}
    </div>
  );
}
