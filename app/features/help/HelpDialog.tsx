import { ArrowLeft, Keyboard, List } from 'lucide-react';
import { type KeyboardEvent, type MouseEvent, type ReactElement, useLayoutEffect, useRef, useState } from 'react';
import { Button, IconButton } from '../../ui/Button.tsx';
import { ShortcutSheet } from '../../ui/commands/ShortcutSheet.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import type { DialogProps } from '../../ui/dialogs.tsx';
import { Article } from './Article.tsx';
import { Contents, Hits } from './Contents.tsx';
import styles from './help.module.css';
import { addressIn } from './links.ts';
import { pageAt } from './manual.ts';
import { goBack, goTo, useTrail } from './trail.ts';

export function HelpDialog({ address, onClose }: DialogProps & { address?: string }): ReactElement {
  const { here, earlier } = useTrail();
  const [query, setQuery] = useState('');
  // A narrow window has room for the list or the page, but not for both.
  const [isListing, setListing] = useState(false);
  const [showsShortcuts, setShowsShortcuts] = useState(false);
  const list = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (address) goTo(address);
  }, [address]);

  const followLink = (event: MouseEvent): void => {
    const link = event.target instanceof Element && event.target.closest('a')?.getAttribute('href');
    const wanted = link && addressIn(link);
    if (!wanted || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    goTo(wanted);
    setListing(false);
  };
  const openFirstHit = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && query.trim()) list.current?.querySelector('a')?.click();
  };
  const back = (): void => {
    goBack();
    setListing(false);
  };
  const toggleContents = (): void => {
    setListing(!isListing || query !== '');
    setQuery('');
  };

  return (
    <>
      <Dialog title="Help" width={72} className={styles.dialog} onClose={onClose}>
        <div className={styles.help} data-listing={isListing} onClickCapture={followLink}>
          <div className={styles.tools}>
            <IconButton icon={ArrowLeft} label="Back" disabled={earlier.length === 0} onClick={back} />
            <input
              type="search"
              aria-label="Search the manual"
              placeholder="Search the manual"
              value={query}
              onKeyDown={openFirstHit}
              onChange={({ target }) => {
                setQuery(target.value);
                setListing(target.value !== '');
                list.current?.scrollTo(0, 0);
              }}
            />
            <Button icon={List} className={styles.toggle} aria-expanded={isListing} onClick={toggleContents}>
              Contents
            </Button>
          </div>
          <nav ref={list} className={styles.list} aria-label="Manual">
            {query.trim() ? <Hits query={query} /> : <Contents current={pageAt(here.address)} />}
          </nav>
          <Button look="quiet" icon={Keyboard} className={styles.shortcuts} onClick={() => setShowsShortcuts(true)}>
            Keyboard shortcuts
          </Button>
          <Article visit={here} />
        </div>
      </Dialog>
      {showsShortcuts && <ShortcutSheet onClose={() => setShowsShortcuts(false)} />}
    </>
  );
}
