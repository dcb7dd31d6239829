// Where each input and output node lies in the rows that an exported model takes and gives.
import { columnsOf, distinctColumns, type Port, type Ports } from '../../model/ports.ts';
import type { Identifiers } from './identifiers.ts';

export interface NamedPort extends Port {
  identifier: string;
  /** The position of each of its columns in an input row, or for an output, in a row of measured values. */
  positions: number[];
}

export interface RowLayout {
  inputs: NamedPort[];
  outputs: NamedPort[];
  /** What each position means, in the library's order. An output with classes gives a probability for each. */
  inputRow: string[];
  measuredRow: string[];
  outputRow: string[];
}

export function layOutRows({ inputs, outputs }: Ports, identifiers: Identifiers): RowLayout {
  const [inputRow, measuredRow] = [inputs, outputs].map(distinctColumns);
  const named = (ports: Port[], row: string[]): NamedPort[] =>
    ports.map((port) => ({
      ...port,
      identifier: identifiers.claim(port.node),
      positions: columnsOf([port]).map((column) => row.indexOf(column)),
    }));
  return {
    inputs: named(inputs, inputRow),
    outputs: named(outputs, measuredRow),
    inputRow,
    measuredRow,
    outputRow: outputs.flatMap((port) => port.classes ?? columnsOf([port])),
  };
}
