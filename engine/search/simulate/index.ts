// The search for a simulator: a model that runs free, driven by its inputs alone.
import { range, sum } from '../../collections.ts';
import { sliceSeries } from '../../data/series.ts';
import { plural, UnrollError } from '../../errors.ts';
import { Network } from '../../model/network.ts';
import type { Project } from '../../project/schema.ts';
import { Trainer } from '../../training/trainer.ts';
import type { Strategy } from '../strategy.ts';

const FEWEST_ROWS = 30;

export const simulation: Strategy<{ taps: number }> = {
  complete({ settings, train }) {
    const rows = sum(train.map(({ length }) => length));
    if (rows < FEWEST_ROWS) throw new UnrollError(`${plural(rows, 'row')} are too few to find a model.`);
    return { settings: { warmup: settings.warmup ?? 10 }, guesses: [] };
  },
  measure: () => 'loss',
  *plan() {
    yield { stage: 'Fitting', reaches: 1, jobs: [1, 2, 4].map((taps) => ({ name: `${taps} taps`, spec: { taps } })) };
    return {};
  },
  run({ settings: { inputs, targets, warmup, seed }, train }, { taps }, backend) {
    const project: Project = {
      format: 'unroll',
      version: 1,
      nodes: [
        { id: 'u', type: 'input', columns: inputs },
        { id: 'past_u', type: 'delay', taps: range(taps + 1) },
        { id: 'past_y', type: 'delay', taps: range(taps).map((tap) => tap + 1) },
        { id: 'linear', type: 'dense', size: targets.length, inputInit: 'zeros' },
        { id: 'y', type: 'output', columns: targets },
      ],
      edges: ['u past_u', 'past_u linear', 'past_y linear', 'linear y', 'y past_y'].map((pair) => {
        const [from, to] = pair.split(' ');
        return { from, to };
      }),
      training: { warmup, seed, steps: 300 },
    };
    const cut = (length: number): number => Math.floor(0.75 * length);
    const trainer = new Trainer(new Network(project, backend), {
      train: train.map((series) => sliceSeries(series, 0, cut(series.length))),
      validation: train.map((series) => sliceSeries(series, cut(series.length), series.length)),
    });
    while (!trainer.done) trainer.step();
    const candidate = {
      id: `linear-${taps}`,
      name: `Linear, order ${taps}`,
      kind: 'single' as const,
      description: 'A linear model of past inputs and outputs.',
      error: trainer.validationLoss() ?? Number.NaN,
      parameters: trainer.network.weights.length,
      project: trainer.toProject(),
    };
    trainer.network.dispose();
    return { candidates: [candidate] };
  },
};
