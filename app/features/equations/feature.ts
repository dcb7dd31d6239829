import { lazy } from 'react';
import type { Feature } from '../common/feature.ts';
import { COMMANDS } from './commands.ts';

export const equations: Feature = {
  commands: Object.values(COMMANDS),
  fills: { cellEquations: lazy(async () => ({ default: (await import('./WorkedEquations.tsx')).WorkedEquations })) },
};
