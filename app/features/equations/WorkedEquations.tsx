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
import { type Numbers, productsIn, substituted, valueOfUnit } from './numbers.ts';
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
  const { copy, copies, unit, timestep } = numbers;
  return (
    <div className={styles.choice}>
      <NumberField
        inline
        whole
        label="Numbers of unit"
        value={unit + 1}
        min={1}
        max={node.size}
        onChange={(number) => useUnit.setState({ signal: copy, unit: number - 1 })}
      />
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

/** A line with matrix products opens to show them term by term. */
export function WorkedLine({ name, numbers }: { name: string; numbers: Numbers }): ReactElement | undefined {
  const [isOpen, setIsOpen] = useState(false);
  const line = numbers.lines.find((each) => each.name === name);
  const result = line && valueOfUnit(numbers, name);
  if (!line || result === undefined) return undefined;
  const working = substituted(line.expression, numbers);
  const products = productsIn(line.expression, numbers);
  const sum = (
    <>
      {numbers.isSilenced(name) ? 'silenced ' : working !== result && `= ${working} `}
      <b>= {result}</b>
    </>
  );
  return (
    <div className={styles.worked} data-worked={name}>
      {products.length === 0 ? (
        sum
      ) : (
        <button
          type="button"
          aria-expanded={isOpen}
          title="Show the matrix products term by term"
          onClick={() => setIsOpen(!isOpen)}
        >
          {sum}
          <ChevronRight aria-hidden />
        </button>
      )}
      {isOpen && range(products.length).map((index) => <p key={index}>{products[index]}</p>)}
    </div>
  );
}
