// Starting, stopping and resuming a search.
import type { Table } from '../../../engine/data/table.ts';
import { withoutUndefined } from '../../../engine/edits/data.ts';
import { withoutWeights } from '../../../engine/edits/weights.ts';
import { messageOf, UnrollError } from '../../../engine/errors.ts';
import { type Choices, choicesOf } from '../../../engine/search/from-project.ts';
import { type Found, leaderboardOf as rank } from '../../../engine/search/leaderboard.ts';
import type { Problem } from '../../../engine/search/problem.ts';
import { type FinishedJob, search } from '../../../engine/search/search.ts';
import { strategyFor } from '../../../engine/search/strategies.ts';
import type { Candidate, Outcome } from '../../../engine/search/strategy.ts';
import { type DataFile, fileOf, useData } from '../../state/data/store.ts';
import { currentProject, useProject } from '../../state/project/store.ts';
import { keepOpenProject, useAutosave } from '../../state/storage/autosave.ts';
import { BROWSER_HOST } from '../../state/training/browser-host.ts';
import { claimCores, useProgress } from '../../state/training/store.ts';
import { revealTab, showTab, useView } from '../../state/view/view.ts';
import { notify, notifyError } from '../../ui/toasts.ts';
import { adopt, candidateWith, leaderboardOf } from './adopt.ts';
import { finishedJobs, recall, rememberJob, rememberSearch, setFinishedJobs } from './memory.ts';
import { Searcher, workerPool } from './pool.ts';
import { type Search, updateSearch, useFind } from './store.ts';

/** What a search is about, and the stored project that it is kept with. */
interface Subject {
  opened: number;
  branches: number;
  source?: string;
  file?: DataFile;
  id?: string;
}

/** Of the search under way. One that has been replaced is aborted too, but nobody hears of its result. */
let stopper: AbortController | undefined;
let surveyor: Searcher | undefined;
let isFollowing = false;

function abandon(): void {
  stopper?.abort();
  stopper = undefined;
  surveyor?.close();
  surveyor = undefined;
}

/** A search belongs to one project and its data, and goes when those do. It follows the project into a branch. */
function followProject(): void {
  if (isFollowing) return;
  isFollowing = true;
  const look = (): Subject => {
    const { project, opened, branches } = useProject.getState();
    const source = project.data?.source;
    return { opened, branches, source: JSON.stringify(source), file: fileOf(source), id: useAutosave.getState().id };
  };
  let now = look();
  const check = (): void => {
    const before = now;
    now = look();
    const { search: last } = useFind.getState();
    const isSame = (...parts: (keyof Subject)[]): boolean => parts.every((part) => now[part] === before[part]);
    if (isSame('opened', 'source', 'file')) {
      if (last && !isSame('id')) rememberSearch();
      return;
    }
    abandon();
    setFinishedJobs([]);
    useFind.setState({ choices: {} }, true);
    // A project that was left keeps its search, but one that was given other data does not.
    if (last && isSame('opened', 'branches')) rememberSearch();
  };
  useProject.subscribe(check);
  useData.subscribe(check);
  useAutosave.subscribe(check);
}

/** Works out what follows from the choices. Gives nothing if there is no problem to solve, or a later call took over. */
async function survey({ choices, data }: Pick<Search, 'choices' | 'data'>): Promise<Problem | undefined> {
  const { table } = useData.getState();
  if (!table) throw new UnrollError('There is no data yet. Choose some in the Data panel.');
  surveyor?.close();
  const own = new Searcher();
  surveyor = own;
  try {
    const project = { ...withoutWeights(currentProject()), data };
    const { problem, ...setup } = await own.ask((worker) => worker.setUp(project, table, choices));
    if (surveyor !== own) return undefined;
    useFind.setState({ setup });
    return problem;
  } catch (error) {
    if (surveyor === own) useFind.setState({ setup: { guesses: [], refusal: messageOf(error) } });
    return undefined;
  } finally {
    own.close();
  }
}

/** The choices in the panel, unless the graph's columns are the user's own and so say what they want. */
function presentChoices(table = useData.getState().table): Choices {
  const { choices, search: last } = useFind.getState();
  const project = currentProject();
  if (!table || candidateWith(project.weights, leaderboardOf(last))) return choices;
  return withoutUndefined({ ...choices, inputs: undefined, targets: undefined, ...choicesOf(project, table) });
}

/** Shows what would be guessed, without searching. */
export function preview(table: Table): void {
  followProject();
  const { search: last, setup } = useFind.getState();
  if (last?.phase === 'running' || (last && setup)) return;
  const choices = last?.choices ?? presentChoices(table);
  useFind.setState({ choices });
  survey({ choices, data: currentProject().data }).catch(notifyError);
}

/** A search that is under way starts again with the new choices. */
export function choose(changes: Choices): void {
  const choices = withoutUndefined({ ...useFind.getState().choices, ...changes });
  useFind.setState({ choices });
  if (useFind.getState().search?.phase === 'running') startSearch();
  else survey({ choices, data: currentProject().data }).catch(notifyError);
}

/** What the button in the other panels does. */
export function findModel(): void {
  followProject();
  if (useFind.getState().search?.phase !== 'running') {
    useFind.setState({ choices: presentChoices() });
    startSearch();
  }
  showTab('find');
}

export function startSearch(): void {
  run({ choices: useFind.getState().choices, data: currentProject().data }, []).catch(notifyError);
}

/** After a remedy has been chosen for the data. */
export function tryAgain(): void {
  if (useFind.getState().isWaiting) startSearch();
  else choose({});
}

/** Goes on with a search that was stopped or interrupted. Its finished jobs are not run again. */
export function carryOn(): void {
  const { search: last } = useFind.getState();
  if (last) run(last, finishedJobs()).catch(notifyError);
}

export function stopSearch(): void {
  stopper?.abort();
}

async function run({ choices, data }: Pick<Search, 'choices' | 'data'>, finished: FinishedJob[]): Promise<void> {
  abandon();
  const own = new AbortController();
  stopper = own;
  const began = useProject.getState();
  // A model from the search that was stopped can be had again, so the one that carries on may replace it in place.
  const spare = finished.length > 0 ? leaderboardOf(useFind.getState().search) : [];
  setFinishedJobs(finished);
  useFind.setState({ choices, search: { phase: 'running', choices, data }, isWaiting: false });
  keepOpenProject();
  rememberSearch();

  const ending = await solve({ choices, data }, own.signal).then(
    (found): Partial<Search> | undefined => found && { phase: 'done', found },
    (error): Partial<Search> => ({ phase: 'failed', failure: messageOf(error) }),
  );
  if (stopper !== own) return;
  stopper = undefined;
  if (ending) updateSearch(ending);
  else useFind.setState({ search: undefined, isWaiting: true });
  if (!ending || ending.found?.wasStopped === false) setFinishedJobs([]);
  rememberSearch();
  if (ending?.found) await deliver(ending.found, began, spare);
}

/** Gives nothing if the data holds nothing to search for. The setup then says why. */
async function solve(asked: Pick<Search, 'choices' | 'data'>, signal: AbortSignal): Promise<Found | undefined> {
  const problem = await survey(asked);
  if (!problem || signal.aborted) return undefined;
  updateSearch({ settings: problem.settings });
  const lost = new Set<Outcome>();
  const executor = workerPool((outcome) => updateSearch({ lostJobs: lost.add(outcome).size }));
  const releaseCores = claimCores();
  return search(problem, {
    signal,
    finished: finishedJobs(),
    executor,
    // A lost job is not kept, so that carrying on tries it again.
    onFinished: (job) => lost.has(job.outcome) || rememberJob(job),
    onProgress: (progress) => updateSearch({ progress }),
  }).finally(releaseCores);
}

/** The winner goes on the canvas by itself, unless the user has been working there meanwhile. */
async function deliver(found: Found, began: ReturnType<typeof useProject.getState>, spare: Candidate[]): Promise<void> {
  const { graphKey, project } = useProject.getState();
  const isUntouched =
    graphKey === began.graphKey &&
    project.weights === began.project.weights &&
    JSON.stringify(project.data) === JSON.stringify(useFind.getState().search?.data) &&
    useProgress.getState().phase !== 'running';
  if (found.isUseful && isUntouched) await adopt(found.winner, spare);
  if (useView.getState().tab === 'find') return;
  notify(`The search is over. ${found.isUseful ? `${found.winner.name} won.` : found.explanation}`, 'info', {
    label: 'Show it',
    run: () => showTab('find'),
  });
}

/** Brings back the stored search of project `id`. After a reload, one that was under way goes on by itself. */
export async function restoreSearch(id: string, stored: { search: unknown; jobs: unknown[] }): Promise<void> {
  const recalled = recall(stored);
  if (!recalled || useAutosave.getState().id !== id || useFind.getState().search) return;
  followProject();
  revealTab('find');
  const [last, jobs] = recalled;
  const wasRunning = last.phase === 'running' || last.phase === 'interrupted';
  setFinishedJobs(jobs);
  useFind.setState({ choices: last.choices, search: wasRunning ? { ...last, phase: 'interrupted' } : last });
  if (!wasRunning) return;
  if (last.phase === 'running' && BROWSER_HOST.wasReloaded() && useProject.getState().opened === 1) {
    carryOn();
    return showTab('find');
  }
  const problem = await survey(last);
  if (!problem) return;
  const outcomes = jobs.map(({ outcome }) => outcome);
  const measure = strategyFor(problem.settings.task).measure(problem);
  const progress = { stage: '', share: 0, running: [], measure, leaderboard: rank(problem, outcomes) };
  updateSearch({ settings: problem.settings, progress });
}
