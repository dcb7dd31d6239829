import { InvalidArgumentError, Option } from 'commander';
import { BACKEND_NAMES } from '../engine/backends/backend.ts';

export function wholeNumber(most: number, least = 0): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function backendOption(): Option {
  return new Option('--backend <name>', 'webgl needs a browser').choices(['auto', ...BACKEND_NAMES]).default('auto');
}
