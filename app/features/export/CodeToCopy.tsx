import { Check, Copy } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import { copyFrom, NOT_COPIED } from '../../ui/copy.ts';
import { Notice } from '../../ui/layout.tsx';
import styles from './export.module.css';

export function CodeToCopy({ code }: { code: string }): ReactElement {
  const shown = useRef<HTMLPreElement>(null);
  const [isCopied, setCopied] = useState<boolean>();
  return (
    <>
      <div className={styles.code}>
        <pre ref={shown}>{code}</pre>
        <IconButton
          icon={isCopied ? Check : Copy}
          label={isCopied ? 'Copied' : 'Copy the code'}
          onClick={() => shown.current && copyFrom(shown.current).then(setCopied)}
        />
      </div>
      {isCopied === false && <Notice tone="warning">{NOT_COPIED}</Notice>}
    </>
  );
}
