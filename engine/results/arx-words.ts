import { plural } from '../errors.ts';
import type { Orders } from './arx.ts';

/** Says what a name such as `ARX(2,6,5)` or `AR(3)` stands for. */
export function explainArx(name: string, { na, nb, nk }: Orders): string {
  const outputs = na === 1 ? 'the last output' : `the last ${na} outputs`;
  const newest = nk === 0 ? 'the present step' : `${plural(nk, 'step')} ago`;
  const inputs = `${plural(nb, 'value')} of each input, ${nb === 1 ? 'from' : 'the newest from'} ${newest}`;
  const terms = [...(na > 0 ? [outputs] : []), ...(name.startsWith('ARX') ? [inputs] : [])];
  return `${name} is ${terms.length > 0 ? `a weighted sum of ${terms.join(' and ')}` : 'a constant'}.`;
}
