// The pile of hand-ins that a teacher has dropped, and the work of scoring it.
import { create } from 'zustand';
import { namedFiles } from '../../../engine/assignments/carried.ts';
import type { Judgement } from '../../../engine/assignments/judge.ts';
import { type Paper, rowsOf, workKey, worksOf } from '../../../engine/assignments/marks.ts';
import type { HandIn } from '../../../engine/assignments/schema.ts';
import { messageOf } from '../../../engine/errors.ts';
import { warmupFor } from '../../../engine/training/warmup.ts';
import { readProject } from '../../state/project/read.ts';
import { openWork } from '../../state/storage/autosave.ts';
import { storeEverything } from '../../state/storage/projects.ts';
import { examine, unscored } from './examiner.ts';
import { findOriginal, type Original } from './original.ts';
import { papersIn } from './papers.ts';

interface Marking {
  isShown: boolean;
  papers: Paper[];
  /** The key of the assignment or lesson that the teacher picked. Otherwise it is the commonest. */
  picked?: string;
  /** Undefined if this browser has no copy of it. */
  original?: Original;
  judgements: Map<Paper, Judgement>;
  /** Lots of files that are still being read or scored. */
  jobs: number;
}

export const useMarking = create<Marking>(() => ({ isShown: false, papers: [], judgements: new Map(), jobs: 0 }));

let queue = Promise.resolve();

export function workOf({ papers, picked }: Marking): HandIn['for'] | undefined {
  const works = worksOf(papers);
  return works.find((work) => workKey(work) === picked) ?? works.at(0);
}

/** Makes a change, and then scores whatever has no score yet. */
function change(step: () => unknown): Promise<void> {
  useMarking.setState(({ jobs }) => ({ jobs: jobs + 1 }));
  const done = queue
    .then(step)
    .then(scoreAll)
    .finally(() => useMarking.setState(({ jobs }) => ({ jobs: jobs - 1 })));
  queue = done.catch(() => undefined);
  return done;
}

async function scoreAll(): Promise<void> {
  const state = useMarking.getState();
  const work = workOf(state);
  const original = work && (await findOriginal(work));
  useMarking.setState({ original });
  if (!original) return;
  for (const { paper, status, judgement } of rowsOf(state.papers, work, state.judgements)) {
    const { handIn } = paper;
    if (!handIn || status !== 'counted' || judgement) continue;
    const found = await original.examFor(handIn).then((exam) => examine(handIn.project, exam), unscored);
    useMarking.setState(({ judgements }) => ({ judgements: new Map(judgements).set(paper, found) }));
  }
}

export function addFiles(files: File[]): Promise<void> {
  return change(async () => {
    const added: Paper[] = [];
    for (const file of files) {
      added.push(...(await papersIn(file).catch((error) => [{ file: file.name, problem: messageOf(error) }])));
    }
    useMarking.setState(({ papers }) => {
      // Dropping the same folder again, with the latecomers in it, adds only those.
      const isNew = ({ file, digest }: Paper): boolean =>
        !papers.some((paper) => paper.file === file && paper.digest === digest);
      return { papers: [...papers, ...added.filter(isNew)] };
    });
  });
}

export function rescore(): Promise<void> {
  return change(() => undefined);
}

export function pickWork(picked: string): Promise<void> {
  return change(() => useMarking.setState({ picked }));
}

export function clearPile(): Promise<void> {
  return change(() => useMarking.setState({ papers: [], judgements: new Map(), picked: undefined }));
}

/** Opens it with the teacher's data and warm-up. Like an example, it joins the list of projects only if it is changed. */
export async function openModel(handIn: HandIn, original: Original): Promise<void> {
  const { terms, splits } = await original.examFor(handIn);
  const given = terms.project;
  const name = `${handIn.student}: ${original.title}`;
  const training = { ...handIn.project.training, warmup: warmupFor(given, splits.train) };
  const project = readProject({ ...handIn.project, name, data: given.data, training });
  await storeEverything();
  openWork({ project, files: original.files.filter((file) => namedFiles(given).includes(file.name)) });
}
