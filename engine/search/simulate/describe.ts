// Names and describes a structure for the leaderboard.
import { inWords, plural, quote } from '../../errors.ts';
import { longestDelay } from './feeds.ts';
import type { Placement, Structure } from './structures.ts';
import type { Trial } from './trial.ts';

const PLACEMENTS: Record<Placement, { name: string; where: string }> = {
  everywhere: { name: 'State space', where: 'that bends both its motion and its output' },
  input: { name: 'Hammerstein', where: 'that reshapes the input on its way in' },
  output: { name: 'Wiener', where: 'that reshapes the output on its way out' },
  inside: { name: 'Inner bend', where: 'that bends one signal inside it' },
};

function sizeOf(structure: Structure): string {
  if (structure.family === 'gated')
    return `${structure.keepsOutput ? 'Integrating GRU' : 'GRU'}, ${plural(structure.units, 'unit')}`;
  const { units, activation = 'tanh' } = structure;
  const hidden = units > 0 ? `, ${units} ${activation}` : '';
  if (structure.family === 'taps') {
    return `${units > 0 ? 'Taps' : 'Linear taps'} ${structure.inputTaps} + ${structure.outputTaps}${hidden}`;
  }
  const kind = units > 0 ? PLACEMENTS[structure.placement ?? 'everywhere'].name : 'Linear';
  return `${kind}, ${plural(structure.order, 'state')}${hidden}`;
}

export function nameOf({ structure, attempt, budget }: Trial, inputs: string[]): string {
  const { feeds, restraint = 1 } = structure;
  if (structure.family === 'taps' && budget.rounds === 0) {
    return `Linear ARX(${structure.outputTaps},${structure.inputTaps},${feeds[0].delay})`;
  }
  const longest = longestDelay(feeds);
  const used = new Set(feeds.map(({ input }) => input)).size;
  const notes = [
    used < inputs.length && plural(used, 'input'),
    longest > 0 && `delay ${longest}`,
    structure.family === 'state' && structure.strides && 'integrating',
    structure.family === 'state' && structure.isUnguided && 'random start',
    restraint !== 1 && (restraint > 1 ? 'stiff' : 'loose'),
    attempt > 1 && `try ${attempt}`,
  ].filter(Boolean);
  return `${sizeOf(structure)}${notes.length > 0 ? ` (${notes.join(', ')})` : ''}`;
}

function workingsOf(structure: Structure): string {
  if (structure.family === 'gated') {
    const emits = structure.keepsOutput ? ', and gives the change of the output' : '';
    return `The model is a GRU of ${plural(structure.units, 'unit')} that reads the input and the fed-back output${emits}.`;
  }
  const { units, activation = 'tanh' } = structure;
  const layer = `a layer of ${units} ${activation} units`;
  if (structure.family === 'taps') {
    const { inputTaps, outputTaps } = structure;
    const reads = `${plural(inputTaps, 'value')} of each input and its own last ${plural(outputTaps, 'output')}`;
    return `The model is a weighted sum of ${reads}${units > 0 ? `, with ${layer} for what is not linear` : ''}.`;
  }
  const bend = units > 0 ? `, with ${layer} ${PLACEMENTS[structure.placement ?? 'everywhere'].where}` : '';
  return (
    `The model is a linear system of ${plural(structure.order, 'state')}${bend}. ` +
    (structure.strides ? 'It gives the change of the output, which the node "integral" sums. ' : '') +
    'During the warm-up, the node "miss" steers the state towards the measured output.'
  );
}

export function descriptionOf({ structure }: Trial, inputs: string[]): string {
  const read = inputs.map((name, input) => ({
    name: quote(name),
    delays: structure.feeds.filter((feed) => feed.input === input).map(({ delay }) => delay),
  }));
  const late = read
    .filter(({ delays }) => delays.some((delay) => delay > 0))
    .map(
      ({ name, delays }) =>
        `${name} by ${inWords([...delays.slice(0, -1).map(String), plural(Math.max(...delays), 'step')])}`,
    );
  const unused = read.filter(({ delays }) => delays.length === 0).map(({ name }) => name);
  return [
    workingsOf(structure),
    late.length > 0 && `It delays ${inWords(late)}.`,
    unused.length > 0 && `It ignores ${inWords(unused)}, which did not help.`,
  ]
    .filter(Boolean)
    .join(' ');
}
