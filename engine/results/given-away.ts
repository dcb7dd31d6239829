// A target that stays the same through each sequence is known as soon as one measured value of it is fed back.
import { repeatsOneValue } from '../data/constants.ts';
import type { Series } from '../data/series.ts';
import { quote } from '../errors.ts';
import { fedBackColumns } from '../graph/close-loops.ts';
import type { Network } from '../model/network.ts';

/** The targets that the model feeds back, although they never change within a sequence. */
export function fedBackLabels({ project, program, ports }: Network, data: Series[]): string[] {
  const isForced = (id: string): boolean => program.streams.some(({ role, node }) => role === 'forcing' && node === id);
  const wiredBack = ports.outputs.flatMap(({ node, scales }) =>
    isForced(node) ? scales.map(({ column }) => column) : [],
  );
  return [...wiredBack, ...fedBackColumns(project)].filter((column) => {
    // A sequence of one row says nothing either way.
    const long = data.filter(({ length }) => length > 1);
    return long.length > 1 && long.every((series) => repeatsOneValue(series, column));
  });
}

export function givenAwayByWarmup(column: string): string {
  return `These figures mean nothing: ${quote(column)} stays the same through each sequence, so the warm-up feeds the model its answer. Remove the feedback or set the warm-up to 0, and train again.`;
}
