// The middle of the panel: what was guessed, how far the search is, and what came of it.
import { ArrowRight, Play, Trophy } from 'lucide-react';
import { type ReactElement, type ReactNode, Suspense } from 'react';
import { plural } from '../../../engine/errors.ts';
import type { Found } from '../../../engine/search/leaderboard.ts';
import type { Progress } from '../../../engine/search/search.ts';
import { useProject } from '../../state/project/store.ts';
import { useResultsView } from '../../state/results/store.ts';
import { showTab } from '../../state/view/view.ts';
import { Button } from '../../ui/Button.tsx';
import { Fold, Notice, Section } from '../../ui/layout.tsx';
import { notifyError } from '../../ui/toasts.ts';
import { Slot } from '../common/slots.tsx';
import { carryOn, tryAgain } from './actions.ts';
import { adopt, candidateWith } from './adopt.ts';
import styles from './find.module.css';
import { type Search, useFind } from './store.ts';

function Guesses({ isFolded }: { isFolded: boolean }): ReactElement | undefined {
  const guesses = useFind(({ setup }) => setup?.guesses);
  if (!guesses?.length) return undefined;
  const Frame = isFolded ? Fold : Section;
  return (
    <Frame title="What was guessed">
      <ul className={styles.guesses} aria-label="Guesses">
        {guesses.map(({ text }) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
    </Frame>
  );
}

function Running({ progress }: { progress?: Progress }): ReactElement {
  return (
    <>
      <h2 role="status">{progress?.stage ?? 'Looking at the data'}…</h2>
      <progress aria-label="Progress of the search" value={progress?.share} />
      <p className={styles.trying}>{progress?.running.join(' · ')}</p>
    </>
  );
}

function CarryOn(): ReactElement {
  return (
    <Button icon={Play} onClick={carryOn}>
      Carry on
    </Button>
  );
}

function Winner({ found, isForecast }: { found: Found; isForecast: boolean }): ReactElement {
  const { winner, bestSingle, leaderboard, wasStopped } = found;
  const adopted = useProject(({ project }) => candidateWith(project.weights, [winner, ...leaderboard]));
  const isWinnerAdopted = adopted?.id === winner.id;
  const showResults = (): void => {
    useResultsView.setState({ view: isForecast ? 'forecast' : undefined }, true);
    showTab('results');
  };
  return (
    <>
      <h2 role="status">
        <Trophy aria-hidden />
        {winner.name}
      </h2>
      <div className={styles.actions}>
        {adopted && (
          <Button look="primary" onClick={showResults}>
            {isForecast ? 'See the forecast' : 'See the results'}
            <ArrowRight aria-hidden />
          </Button>
        )}
        {!isWinnerAdopted && (
          <Button look={adopted ? 'outlined' : 'primary'} onClick={() => adopt(winner).catch(notifyError)}>
            Adopt the winner
          </Button>
        )}
        {bestSingle && isWinnerAdopted && (
          <Button onClick={() => adopt(bestSingle).catch(notifyError)}>Adopt the best single model</Button>
        )}
        {wasStopped && <CarryOn />}
      </div>
      <p>{found.explanation}</p>
    </>
  );
}

function stateOf(search: Search | undefined): ReactNode {
  const { phase, progress, found, failure, settings } = search ?? {};
  if (phase === 'running') return <Running progress={progress} />;
  if (phase === 'failed') return <Notice tone="warning">{failure}</Notice>;
  if (phase === 'interrupted') {
    return (
      <Notice tone="info" actions={<CarryOn />}>
        This search was interrupted. Every model that it had finished is kept.
      </Notice>
    );
  }
  if (found?.isUseful) return <Winner found={found} isForecast={settings?.task === 'forecast'} />;
  if (found) return <Notice tone="warning">{found.explanation} Your graph is unchanged.</Notice>;
  return (
    <>
      <h2>Find a model</h2>
      <p>Unroll tries many models on this data, and puts the best on the canvas, trained.</p>
    </>
  );
}

function Refusal({ text }: { text: string }): ReactElement {
  const remedy = useFind(({ setup }) => setup?.remedy);
  const remedies = remedy && (
    <Suspense>
      <Slot name="dataRemedies" props={{ remedy, onSettled: tryAgain }} />
    </Suspense>
  );
  return (
    <Notice tone="warning" actions={remedies}>
      {text}
    </Notice>
  );
}

export function Status(): ReactElement {
  const search = useFind((state) => state.search);
  const refusal = useFind(({ setup }) => setup?.refusal);
  const isRefused = refusal !== undefined && search?.phase !== 'running';
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
    <section className={styles.status} aria-label="Search" data-phase={search?.phase} tabIndex={0}>
      {isRefused ? <Refusal text={refusal} /> : stateOf(search)}
      {search?.lostJobs && search.phase !== 'failed' && (
        <Notice tone="warning">
          The search went on without {plural(search.lostJobs, 'trial')} whose worker stopped. The browser may be short
          of memory.
        </Notice>
      )}
      <Guesses isFolded={!isRefused && search?.found?.isUseful === true} />
    </section>
  );
}
