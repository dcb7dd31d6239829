// Writes text with a next-character model: each character is drawn from the prediction, and becomes the next input.
import { required, sum } from '../collections.ts';
import { quote, UnrollError } from '../errors.ts';
import type { Network } from '../model/network.ts';
import { isBidirectional, simulateBatch } from '../model/simulate.ts';
import type { States } from '../model/states.ts';
import { Random } from '../random.ts';

export interface Sampling {
  prompt: string;
  /** Characters to add. */
  length: number;
  /** 1 draws from the model's own probabilities; lower is safer, and 0 always takes the likeliest. */
  temperature: number;
  seed: number;
}

/** The text that follows the prompt. */
export function sampleText(network: Network, { prompt, length, temperature, seed }: Sampling): string {
  const { inputs, outputs } = network.ports;
  const [known, answers] = [inputs[0]?.classes, outputs[0].classes];
  if (!known || !answers || inputs.length > 1 || isBidirectional(network.program)) {
    throw new UnrollError('Writing text needs one input and one output of characters, and no bidirectional cell.');
  }
  const positionOf = (character: string): number => {
    if (known.includes(character)) return known.indexOf(character);
    throw new UnrollError(`The training text has no ${quote(character)}. Take it out of the prompt.`);
  };
  if (prompt === '') throw new UnrollError('Type a prompt of at least one character.');

  const random = new Random(seed, 'text');
  const written: string[] = [];
  let states: States | undefined;
  for (let unread = [...prompt]; written.length < length; unread = written.slice(-1)) {
    const columns = new Map([[inputs[0].scales[0].column, Float64Array.from(unread, positionOf)]]);
    const next = simulateBatch(network, [{ start: 0, length: unread.length, columns }], {}, states);
    const { values } = required(next.simulations[0].outputs.get(outputs[0].node), 'the output');
    states = next.states;
    written.push(answers[draw(values.subarray(-answers.length), temperature, random)]);
  }
  return written.join('');
}

function draw(probabilities: Float64Array, temperature: number, random: Random): number {
  const highest = Math.max(...probabilities);
  if (Number.isNaN(highest)) throw new UnrollError('The model has diverged. Reset the weights and train it again.');
  if (temperature === 0) return probabilities.indexOf(highest);
  const weights = probabilities.map((probability) => (probability / highest) ** (1 / temperature));
  let left = random.next() * sum(weights);
  for (const [label, weight] of weights.entries()) {
    left -= weight;
    if (left < 0) return label;
  }
  return probabilities.indexOf(highest);
}
