import { Check, Copy } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { Button } from '../ui/Button.tsx';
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
    try {
      await navigator.clipboard.writeText(text);
      setAttempt({ text, isCopied: true });
    } catch {
      // Pages served over plain HTTP, as on a school's own network, have only the older way.
      box.current?.select();
      setAttempt({ text, isCopied: document.execCommand('copy') });
    }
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
      {isCopied === false && <p role="alert">The browser would not copy it. It is selected: press Ctrl+C.</p>}
    </div>
  );
}
