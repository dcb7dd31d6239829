// Finds the inputs that do nothing. A model fits their noise, which costs more than any choice of structure gains.
import type { Backend } from '../../backends/backend.ts';
import { range, sum } from '../../collections.ts';
import type { Problem } from '../problem.ts';
import type { Feed } from './feeds.ts';
import { Fitter, meanError } from './fitter.ts';
import { type Fit, grown } from './growth.ts';
import { foldsOf } from './recording.ts';
import { blankSketch } from './starts.ts';
import type { Trial } from './trial.ts';

/** An input is kept if models that lose it get this many times worse, in the geometric mean. */
const MISSED = 1.015;

/** For each input, how many times larger the held-out error is when the input is held at its mean. */
export function relevanceOf(problem: Problem, { structure, timing }: Trial, fits: Fit[], backend: Backend): number[] {
  const folds = foldsOf(problem, timing);
  const whole = blankSketch(problem, structure, 0);
  const fitter = new Fitter(problem, timing, structure, whole, backend);
  const errorWith = (feeds: Feed[]): number => {
    const part = blankSketch(problem, { ...structure, feeds }, 0);
    const errors = folds.map(({ heldOut }, fold) => {
      // Shrinking a fit and growing it again leaves the weights of the missing feeds at zero.
      fitter.fit = grown(grown(fits[fold], whole, part), part, whole);
      return meanError(fitter.errors(heldOut));
    });
    return Math.hypot(...errors);
  };
  try {
    const error = errorWith(structure.feeds);
    return range(problem.settings.inputs.length).map(
      (input) => errorWith(structure.feeds.filter((feed) => feed.input !== input)) / error,
    );
  } finally {
    fitter.dispose();
  }
}

/** `relevances` are those of a few good models. */
export function usefulFeeds(feeds: Feed[], relevances: number[][]): Feed[] {
  const loss = (input: number): number => sum(relevances.map((own) => Math.log(own[input]))) / relevances.length;
  return feeds.filter(({ input }) => !(loss(input) < Math.log(MISSED)));
}
