// From a cell node's settings to the cell it means.
import { lookUp } from '../collections.ts';
import { quote, suggest, UnrollError } from '../errors.ts';
import { checkEquations } from '../language/check.ts';
import type { CellDefinition } from '../language/definition.ts';
import { LIMITS } from '../limits.ts';
import type { Graph, NodeOf } from '../project/schema.ts';
import { CATALOGUE } from './catalogue/index.ts';
import type { Cell } from './cell.ts';
import { cellFromEquations } from './from-equations.ts';
import { copiesIn, wrap } from './wrappers.ts';

type OwnCells = Pick<Graph, 'cells'>;

/** A cell's equations. The project's own come first, so a file that carries its cells always means the same. */
export function cellSource(id: string, { cells }: OwnCells): string {
  const source = lookUp(cells, id) ?? CATALOGUE.get(id)?.equations;
  if (source !== undefined) return source;
  const known = [...Object.keys(cells ?? {}), ...CATALOGUE.keys()];
  const fix = suggest(id, known) || ' Use one from the catalogue, such as "lstm", or define it under "cells".';
  throw new UnrollError(`there is no cell ${quote(id)}.${fix}`);
}

export function cellDefinition(id: string, graph: OwnCells): CellDefinition {
  const { definition, errors } = checkEquations(cellSource(id, graph));
  if (!definition) throw new UnrollError(`cell ${quote(id)} has an error in its equations. ${errors[0].message}`);
  return definition;
}

export function resolveCell(node: NodeOf<'cell'>, graph: OwnCells): Cell {
  const wrappers = node.wrappers ?? [];
  const copies = wrappers.reduce((total, wrapper) => total * copiesIn(wrapper), 1);
  if (copies > LIMITS.copies) {
    throw new UnrollError(
      `its wrappers make ${copies} copies of the cell, and the limit is ${LIMITS.copies}. Use fewer.`,
    );
  }
  return wrap(cellFromEquations(cellDefinition(node.cell, graph), node), wrappers);
}
