// From the files that a class handed in to the rows of the teacher's table, and to its CSV.
import { groupBy } from '../collections.ts';
import { looseName } from '../data/table.ts';
import { writeCsv } from '../data/write-csv.ts';
import { messageOf, quote } from '../errors.ts';
import { checksum } from '../files/link.ts';
import { canonical } from './canonical.ts';
import { formatOf, loadHandIn } from './files.ts';
import type { Judgement } from './judge.ts';
import type { HandIn } from './schema.ts';

/** One file: what it holds, or why it cannot be read. */
export interface Paper {
  file: string;
  handIn?: HandIn;
  problem?: string;
  /** Checksums of the whole hand-in and of its weights, for finding copies. */
  digest?: string;
  weightsDigest?: string;
}

export interface Row {
  paper: Paper;
  /** Only a row that is `counted` belongs to the class's results. */
  status: 'counted' | 'damaged' | 'duplicate' | 'other work';
  judgement?: Judgement;
  notes: string[];
}

/** Browsers differ in their last bits, so a stated score is only remarked on when it is off by this share. */
const STATED_TOLERANCE = 0.01;

export function readPaper(file: string, bytes: Uint8Array): Paper {
  try {
    const handIn = loadHandIn(bytes);
    const { weights } = handIn.project;
    return {
      file,
      handIn,
      digest: checksum(canonical(handIn)),
      weightsDigest: weights && checksum(canonical(weights)),
    };
  } catch (error) {
    // Advice on mending JSON would mislead if the file is an essay or a picture.
    const isOurs = /\.json$/i.test(file) || formatOf(bytes) !== undefined;
    return { file, problem: isOurs ? messageOf(error) : 'This is not a hand-in from Unroll.' };
  }
}

/** Names the assignment or lesson that a hand-in is for. */
export function workKey({ kind, id }: Pick<HandIn['for'], 'kind' | 'id'>): string {
  return `${kind} ${id}`;
}

/** What the papers are for, the commonest first. */
export function worksOf(papers: Paper[]): HandIn['for'][] {
  const all = papers.flatMap(({ handIn }) => handIn?.for ?? []);
  return [...groupBy(all, workKey).values()].sort((a, b) => b.length - a.length).map(([first]) => first);
}

/** Sorted by name, with the rows that do not count at the end. `judgements` may still be filling up. */
export function rowsOf(papers: Paper[], work: HandIn['for'] | undefined, judgements: Map<Paper, Judgement>): Row[] {
  const rows = papers.map((paper): Row => {
    const { handIn, problem = '', digest } = paper;
    if (!handIn) return { paper, status: 'damaged', notes: [problem] };
    if (!work || workKey(handIn.for) !== workKey(work)) {
      const { kind, title } = handIn.for;
      const other = title === work?.title ? `another version of ${quote(title)}` : `another ${kind}, ${quote(title)}`;
      return { paper, status: 'other work', notes: [`It is for ${other}.`] };
    }
    const first = papers.find((other) => other.digest === digest) ?? paper;
    if (first !== paper) return { paper, status: 'duplicate', notes: [`It is the same as ${quote(first.file)}.`] };
    return { paper, status: 'counted', judgement: judgements.get(paper), notes: [] };
  });
  const counted = rows.filter(({ status }) => status === 'counted');
  for (const row of counted) row.notes = [...modelNotes(row), ...likenesses(row, counted)];
  const label = ({ paper }: Row): string => paper.handIn?.student ?? paper.file;
  return rows.sort(
    (a, b) =>
      Number(b.status === 'counted') - Number(a.status === 'counted') ||
      label(a).localeCompare(label(b), undefined, { numeric: true }),
  );
}

function modelNotes({ paper, judgement }: Row): string[] {
  if (!judgement) return [];
  const { score, faults, remarks } = judgement;
  const stated = paper.handIn?.statedScore;
  const isOff =
    stated !== undefined && score !== undefined && Math.abs(stated - score) > STATED_TOLERANCE * score + 1e-6;
  const misstated = isOff ? [`The file states a score of ${Number(stated.toPrecision(3))}, which is not used.`] : [];
  return [...faults, ...misstated, ...remarks];
}

function likenesses(row: Row, counted: Row[]): string[] {
  const nameIn = ({ paper }: Row): string => looseName(paper.handIn?.student ?? '');
  const { handIn, weightsDigest } = row.paper;
  const namesake = counted.find((other) => other !== row && nameIn(other) === nameIn(row));
  // Everyone who follows a lesson trains the same seeded run.
  const twins = counted.filter(
    (other) =>
      handIn?.for.kind === 'assignment' &&
      weightsDigest !== undefined &&
      other.paper.weightsDigest === weightsDigest &&
      nameIn(other) !== nameIn(row),
  );
  const more = twins.length > 1 ? ` and ${twins.length - 1} more` : '';
  return [
    ...(namesake ? [`This name is also on ${quote(namesake.paper.file)}.`] : []),
    ...(twins.length > 0 ? [`Same weights as ${quote(twins[0].paper.handIn?.student ?? '')}${more}.`] : []),
  ];
}

/** The columns that depend on the assignment or lesson. They come from the teacher's copy. */
export interface Headings {
  score: string;
  goals: string[];
  questions: string[];
  /** How many a lesson has. */
  steps?: number;
}

export function stepsPassed({ progress }: HandIn, steps: number): number {
  return progress ? Math.min(steps, progress.step - Number(!progress.isPassed)) : 0;
}

export function marksCsv(rows: Row[], { score, goals, questions, steps }: Headings): string {
  type Column = [heading: string, cell: (row: Row) => string | number | undefined];
  const counted = ({ status, paper }: Row): HandIn | undefined => (status === 'counted' ? paper.handIn : undefined);
  const passed = (row: Row): number | undefined => {
    const handIn = counted(row);
    return handIn && stepsPassed(handIn, steps ?? 0);
  };
  const lessonColumns: Column[] = [
    [`Steps passed of ${steps}, as stated`, passed],
    ['Measure', ({ judgement }) => judgement?.scoreName],
  ];
  const columns: Column[] = [
    ['Student', ({ paper }) => paper.handIn?.student],
    ['File', ({ paper }) => paper.file],
    ['Status', ({ status }) => status],
    ...(steps === undefined ? [] : lessonColumns),
    [score, ({ judgement }) => judgement?.score],
    ['Parameters', ({ judgement }) => judgement?.parameters],
    ...goals.map((goal, at): Column => [goal, ({ judgement }) => judgement && (judgement.goals[at] ? 'yes' : 'no')]),
    ['Notes', ({ notes }) => notes.join(' ')],
    ...questions.map((ask, at): Column => [ask, (row) => counted(row)?.answers[at]]),
  ];
  const cells = columns.map(([, cell]) => rows.map((row) => cell(row) ?? ''));
  // Without the byte-order mark, Excel garbles names with accents.
  return `\uFEFF${writeCsv(
    columns.map(([heading]) => heading),
    cells,
  )}`;
}
