// Draws fitted forecasters as an ordinary graph with its weights.
import { range } from '../../collections.ts';
import { LIMITS } from '../../limits.ts';
import type { Project } from '../../project/schema.ts';
import { Drawing, type Wire } from './drawing.ts';
import type { Core, Member } from './member.ts';
import { HIDDEN_UNITS } from './network.ts';
import { centredMean, firstEstimate, readOut, readyAt, type Season } from './seasons.ts';

/** One target, and the forecasters whose mean predicts it. */
export interface Target {
  column: string;
  zero: number;
  /** Whether the forecast must be kept from going below zero. */
  hasFloor: boolean;
  members: { id: string; name: string; member: Member }[];
}

/** A gain of exactly 0 has no logit. This one is as good as 0 in float32. */
const LOWEST_LOGIT = -20;

function logit(share: number): number {
  return Math.max(LOWEST_LOGIT, Math.log(share / (1 - share)));
}

function lastStep(from: string): Wire {
  return { from, delay: 1 };
}

/** Gives the node that emits the coming step's season. */
function drawSeason(d: Drawing, past: Wire, season: Season): string {
  const { period, doubt, rate } = season;
  const mean = centredMean(period);
  const windows = range(Math.ceil(mean.length / LIMITS.taps)).map((part) =>
    d.taps('last_season', past, range(mean.length).slice(part * LIMITS.taps, (part + 1) * LIMITS.taps)),
  );
  const profile = d.cell(
    'profile',
    'season-profile',
    windows,
    { period, start: firstEstimate(season), doubt, rate },
    { W: [[...mean.map((weight, tap) => Number(tap === period >> 1) - weight), 0]], V: [[...mean.map(() => 0), 1]] },
    true,
  );
  d.connect({ from: profile, delay: period }, profile);
  const { taps, weights } = readOut(season);
  return taps.length === 1
    ? d.taps('season', profile, taps)
    : d.weigh('season', [d.taps('nearby', profile, taps)], weights);
}

/** Gives the nodes whose sum is the forecast of the rest. */
function drawCore(d: Drawing, past: Wire, core: Core, start: number): Wire[] {
  switch (core.kind) {
    case 'repeat':
      return [d.taps('last_season', past, [core.lag - 1])];
    case 'smoothing': {
      const weights = { a: logit(core.alpha), b: logit(core.beta), p: logit(core.phi), drift: core.drift };
      return [d.cell('smoothing', 'exponential-smoothing', [past], { start: start + 1 }, weights)];
    }
    case 'autoregression':
      return [d.linear('linear', [d.taps('past', past, range(core.weights.length))], core.weights, core.bias)];
    case 'differences': {
      const change = d.weigh('difference', [d.taps('last_two', past, [0, 1])], [1, -1]);
      const changes = d.taps('past_changes', change, range(core.weights.length));
      return [past, d.linear('next_change', [changes], core.weights, core.bias)];
    }
    case 'network': {
      const { weights } = core;
      const taps = d.taps('past', past, range(core.lags));
      const own = (node: string, ...names: string[]) =>
        Object.fromEntries(names.map((name) => [name, weights[`${node}.${name}`]]));
      const hidden = d.add(
        { id: 'hidden', type: 'dense', size: HIDDEN_UNITS, activation: 'tanh' },
        [taps],
        own('hidden', 'W', 'b'),
      );
      return [
        d.add({ id: 'head', type: 'dense', size: 1, bias: false }, [hidden], own('head', 'W')),
        d.add({ id: 'linear', type: 'dense', size: 1 }, [taps], own('linear', 'W', 'b')),
      ];
    }
  }
}

/** From the node that feeds the target back, to the one that holds the forecast. */
function drawMember(d: Drawing, fedBack: string, inputs: string, { zero, hasFloor }: Target, member: Member): Wire {
  const { least, effect, seasons, core } = member;
  let past: Wire = lastStep(fedBack);
  if (least !== undefined) past = d.cell('log', 'logarithm', [past], { zero, least });
  const parts: Wire[] = [];
  const takeOut = (part: string, name: string): void => {
    parts.push(part);
    past = d.weigh(name, [past, lastStep(part)], [1, -1]);
  };
  if (effect) {
    const known = effect.taps > 1 ? d.taps('past_inputs', inputs, range(effect.taps)) : inputs;
    takeOut(d.linear('effect', [known], effect.weights), 'less_effect');
  }
  for (const season of seasons) takeOut(drawSeason(d, past, season), 'less_season');
  parts.push(...drawCore(d, past, core, readyAt(seasons.at(-1))));
  const total = parts.length > 1 ? d.add({ id: 'sum', type: 'add' }, parts) : parts[0];
  if (least !== undefined) return d.cell('exp', 'exponential', [total], { zero });
  return hasFloor && core.kind !== 'repeat' ? d.cell('floor', 'not-negative', [total], { zero }) : total;
}

/** How many measured rows a member reads before its forecasts mean anything. */
export function startUp({ seasons, core }: Member): number {
  const reach = 'lags' in core ? core.lags : 'lag' in core ? core.lag : 'weights' in core ? core.weights.length + 1 : 2;
  return readyAt(seasons.at(-1)) + reach;
}

export function graphOf(targets: Target[], inputColumns: string[]): Pick<Project, keyof Drawing['graph']> {
  const d = new Drawing();
  const usesInputs = targets.some(({ members }) => members.some(({ member }) => member.effect));
  const inputs = usesInputs ? d.add({ id: 'known', type: 'input', columns: inputColumns }, []) : '';
  for (const target of targets) {
    const { column, members } = target;
    const output = d.add({ id: 'forecast', type: 'output', columns: [column] }, []);
    const owner = targets.length > 1 ? `${column}: ` : '';
    if (members.length === 1) {
      const draw = (): Wire => drawMember(d, output, inputs, target, members[0].member);
      d.connect(owner ? d.group(`${owner}${members[0].name}`, '', draw) : draw(), output);
      continue;
    }
    const ends = members.map(({ id, name, member }) =>
      d.group(`${owner}${name}`, `${id}_`, () => {
        const own = d.add({ id: 'forecast', type: 'feedback', output }, []);
        const end = drawMember(d, own, inputs, target, member);
        // A loop of nothing but delays has no node to give it a width.
        d.connect(member.core.kind === 'repeat' ? d.weigh('copy', [end], [1]) : end, own);
        return own;
      }),
    );
    const shares = ends.map(() => 1 / ends.length);
    d.connect(d.weigh('mean', ends, shares), output);
  }
  return d.graph;
}
