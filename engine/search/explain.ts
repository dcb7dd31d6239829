// Says in a few sentences why the winner won.
import { plural } from '../errors.ts';
import type { Candidate, Conclusion } from './strategy.ts';

interface Standing {
  winner: Candidate;
  bestSingle?: Candidate;
  ranking: Candidate[];
  measure: string;
  /** Absent if the search was stopped. */
  conclusion?: Conclusion;
}

export function spellError(error: number): string {
  return String(Number(error.toPrecision(3)));
}

function comparison(error: number, other: Candidate): string {
  const gain = other.error > 0 ? Math.min(error > 0 ? 99 : 100, Math.round(100 * (1 - error / other.error))) : 0;
  const relation = gain > 0 ? `${gain}% below` : error > 1.005 * other.error ? 'above' : 'level with';
  return `${relation} the ${spellError(other.error)} of the best baseline (${other.name})`;
}

export function explain({ winner, bestSingle, ranking, measure, conclusion }: Standing): string {
  const baseline = ranking.find((other) => other.kind === 'baseline' && other !== winner);
  const tried = ranking.filter(({ kind }) => kind !== 'baseline');
  const against = baseline ? `, which is ${comparison(winner.error, baseline)}` : '';
  const isLowest = tried.length > 1 && tried.every(({ error }) => error >= winner.error);
  return [
    conclusion ? '' : 'The search was stopped early, and this is the best model so far.',
    winner.description,
    `Its validation ${measure} is ${spellError(winner.error)}${against}.`,
    isLowest ? `None of the ${plural(tried.length, 'model')} tried did better.` : '',
    bestSingle
      ? `The best single model (${bestSingle.name}) scores ${spellError(bestSingle.error)} with ` +
        `${plural(bestSingle.parameters, 'parameter')} instead of ${winner.parameters.toLocaleString('en')}.`
      : '',
    ...(conclusion?.remarks ?? []),
  ]
    .filter((sentence) => sentence !== '')
    .join(' ');
}
