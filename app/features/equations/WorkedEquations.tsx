// A cell's typeset equations, each followed by the same line in the selected unit's numbers at the time cursor.
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { range } from '../../../engine/collections.ts';
import type { NodeOf } from '../../../engine/project/schema.ts';
import { IconButton } from '../../ui/Button.tsx';
import { NumberField, SelectField } from '../../ui/fields.tsx';
import { formatCount } from '../../ui/format.ts';
import { COMMANDS } from '../inspector/commands.ts';
import { nudgeCursor } from '../inspector/cursor.ts';
import { useUnit } from '../inspector/store.ts';
import { type Numbers, workLine } from './numbers.ts';
import styles from './Typeset.module.css';
import { TypesetLines } from './TypesetLines.tsx';
import { type LiveNumbers, useNumbers } from './useNumbers.ts';

export function WorkedEquations({ node, source }: { node: NodeOf<'cell'>; source: string }): ReactElement {
  const numbers = useNumbers(node);
  return (
    <>
      {numbers && <NumberChoice node={node} numbers={numbers} />}
      <TypesetLines source={source} below={(name) => numbers && <WorkedLine name={name} numbers={numbers} />} />
    </>
  );
}

/** Which unit, layer and step the numbers are of. A dialog covers the time axis, so it has `steps` of its own. */
export function NumberChoice({
  node,
  numbers,
  steps,
}: {
  node: NodeOf<'cell'>;
  numbers: LiveNumbers;
  steps?: boolean;
}): ReactElement {
  const { copy, copies, unit, column, columns, timestep } = numbers;
  return (
    <div className={styles.choice}>
      <NumberField
        inline
        whole
        label="Worked for unit"
        value={unit + 1}
        min={1}
        max={node.size}
        onChange={(number) => useUnit.setState({ signal: copy, unit: number - 1 })}
      />
      {columns > 1 && (
        <NumberField
          inline
          whole
          label="column"
          hint="Which column of each matrix, and which entry of each vector that does not run along the units"
          value={column + 1}
          min={1}
          max={columns}
          onChange={(number) => useUnit.setState({ signal: copy, column: number - 1 })}
        />
      )}
      {copies.length > 1 && (
        <SelectField
          inline
          label="in copy"
          value={copy}
          choices={copies.map((value) => ({ value, label: value.slice(node.id.length + 1, -1) }))}
          onChange={(signal) => useUnit.setState({ signal })}
        />
      )}
      <span>at t = {formatCount(timestep)}</span>
      {steps && (
        <span>
          <IconButton icon={ChevronLeft} label={COMMANDS.earlier.label} onClick={() => nudgeCursor(-1)} />
          <IconButton icon={ChevronRight} label={COMMANDS.later.label} onClick={() => nudgeCursor(1)} />
        </span>
      )}
    </div>
  );
}

/** A line with matrix products or sums opens to show them term by term. */
export function WorkedLine({ name, numbers }: { name: string; numbers: Numbers }): ReactElement | undefined {
  const [isOpen, setIsOpen] = useState(false);
  const line = numbers.lines.find((each) => each.name === name);
  if (!line) return undefined;
  const { entry, substituted, result, isSilenced, details } = workLine(line, numbers);
  const sum = (
    <>
      {entry && <span className={styles.entry}>{entry} </span>}
      {isSilenced ? 'silenced ' : substituted !== result && `= ${substituted} `}
      <b>= {result}</b>
    </>
  );
  return (
    <div className={styles.worked} data-worked={name}>
      {details.length === 0 ? (
        sum
      ) : (
        <button
          type="button"
          aria-expanded={isOpen}
          title="Show the matrix products and sums term by term"
          onClick={() => setIsOpen(!isOpen)}
        >
          {sum}
          <ChevronRight aria-hidden />
        </button>
      )}
      {isOpen && range(details.length).map((index) => <p key={index}>{details[index]}</p>)}
    </div>
  );
}
