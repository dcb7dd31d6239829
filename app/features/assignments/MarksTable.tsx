import { CircleCheck, CircleX } from 'lucide-react';
import type { ReactElement } from 'react';
import { type Headings, type Row, stepsPassed } from '../../../engine/assignments/marks.ts';
import type { HandIn } from '../../../engine/assignments/schema.ts';
import { formatCount, formatNumber } from '../../ui/format.ts';
import styles from './marks.module.css';

const STATUS_NAMES = { damaged: 'Cannot be read.', duplicate: 'Duplicate.', 'other work': 'Not marked.' };

interface TableProps {
  rows: Row[];
  headings: Headings;
  onOpen(handIn: HandIn): void;
}

export function MarksTable({ rows, headings, onOpen }: TableProps): ReactElement {
  const { score, goals, questions, steps } = headings;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
    <section className={styles.scroll} aria-label="Table of marks" tabIndex={0}>
      <table className={styles.table}>
        <thead>
          <tr>
            <th scope="col">Student</th>
            {steps !== undefined && (
              <th scope="col" className={styles.goal}>
                Steps passed, as stated
              </th>
            )}
            {[score, 'Parameters'].map((heading) => (
              <th key={heading} scope="col" className={styles.number}>
                {heading}
              </th>
            ))}
            {goals.map((goal) => (
              <th key={goal} scope="col" className={styles.goal}>
                {goal}
              </th>
            ))}
            {['Notes', ...questions].map((heading, at) => (
              <th key={at} scope="col" className={styles.text} title={heading}>
                <span>{heading}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => (
            <MarksRow key={at} row={row} headings={headings} onOpen={onOpen} />
          ))}
        </tbody>
      </table>
    </section>
  );
}

function MarksRow({ row, headings, onOpen }: Omit<TableProps, 'rows'> & { row: Row }): ReactElement {
  const { paper, status, judgement, notes } = row;
  const { goals, questions, steps } = headings;
  const { handIn, file } = paper;
  const name = (
    <th scope="row">
      {handIn && judgement && !judgement.isTooLarge ? (
        <button type="button" title="Open this model" onClick={() => onOpen(handIn)}>
          {handIn.student}
        </button>
      ) : (
        <span>{handIn?.student ?? 'Unknown'}</span>
      )}{' '}
      <small title={file}>{file}</small>
    </th>
  );
  if (status !== 'counted') {
    return (
      <tr data-status={status}>
        {name}
        <td colSpan={3 + goals.length + questions.length + Number(steps !== undefined)}>
          <p className={styles.reason}>
            <strong>{STATUS_NAMES[status]}</strong> {notes.join(' ')}
          </p>
        </td>
      </tr>
    );
  }
  return (
    <tr data-status={status}>
      {name}
      {steps !== undefined && handIn && <td>{`${stepsPassed(handIn, steps)} of ${steps}`}</td>}
      <td className={styles.number} title={judgement?.score?.toString()} data-figure="score">
        {formatNumber(judgement?.score, 4)}
        {judgement?.scoreName && steps !== undefined && <small>{judgement.scoreName}</small>}
      </td>
      <td className={styles.number}>{judgement?.parameters === undefined ? '–' : formatCount(judgement.parameters)}</td>
      {goals.map((goal, at) => (
        <td key={goal} className={styles.goal} data-met={judgement?.goals[at] === true}>
          {judgement && (judgement.goals[at] ? <CircleCheck aria-hidden /> : <CircleX aria-hidden />)}
          {judgement ? (judgement.goals[at] ? 'Met' : 'Not met') : '–'}
        </td>
      ))}
      <td className={styles.text} data-fault={Boolean(judgement?.faults.length)}>
        {notes.join(' ')}
      </td>
      {questions.map((_, at) => (
        <td key={at} className={styles.text}>
          <Answer text={handIn?.answers[at] ?? ''} />
        </td>
      ))}
    </tr>
  );
}

const SHOWN_CHARACTERS = 140;

/** A long answer is folded, so that forty rows stay a table. */
function Answer({ text }: { text: string }): ReactElement {
  if (text.length <= SHOWN_CHARACTERS && text.split('\n').length <= 4) return <p>{text}</p>;
  return (
    <details>
      <summary>{text.slice(0, SHOWN_CHARACTERS / 2)}…</summary>
      <p>{text}</p>
    </details>
  );
}
