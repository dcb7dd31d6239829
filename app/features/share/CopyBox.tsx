import { Check, Copy } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { Button } from '../../ui/Button.tsx';
import { copyFrom, NOT_COPIED } from '../../ui/copy.ts';
import styles from './share.module.css';

interface CopyBoxProps {
  label: string;
  text: string;
  isMain?: boolean;
}

export function CopyBox({ label, text, isMain = false }: CopyBoxProps): ReactElement {
  const box = useRef<HTMLInputElement>(null);
  const [attempt, setAttempt] = useState<{ text: string; isCopied: boolean }>();
  const isCopied = attempt?.text === text ? attempt.isCopied : undefined;
  const copy = async (): Promise<void> => {
    if (box.current) setAttempt({ text, isCopied: await copyFrom(box.current) });
  };
  return (
    <div className={styles.copy}>
      <input ref={box} readOnly aria-label={label} value={text} onFocus={({ target }) => target.select()} />
      <Button
        look={isMain ? 'primary' : 'outlined'}
        icon={isCopied ? Check : Copy}
        data-autofocus={isMain || undefined}
        aria-live="polite"
        onClick={copy}
      >
        {isCopied ? 'Copied' : `Copy ${label.toLowerCase()}`}
      </Button>
      {isCopied === false && <p role="alert">{NOT_COPIED}</p>}
    </div>
  );
}
