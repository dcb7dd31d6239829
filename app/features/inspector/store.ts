// What the user has chosen in the inspector. Opening another project clears all of it but the kept curves.
import { create } from 'zustand';
import { findNode } from '../../../engine/edits/graph.ts';
import type { FlowRequest } from '../../../engine/inspect/flow.ts';
import type { Probe } from '../../../engine/inspect/probe.ts';
import type { Unit } from '../../../engine/inspect/silence.ts';
import type { Recording } from '../../../engine/session/snapshot.ts';
import { currentProject, useProject } from '../../state/project/store.ts';

export type InspectorView = 'signals' | 'text' | 'probe' | 'gradients' | 'unrolled' | 'phase' | 'dynamics' | 'weights';

interface Inspector {
  view: InspectorView;
  /** Whether gates and other intermediates have lanes. Until the user says, they do while a node is selected. */
  gates?: boolean;
  /** Lanes that stay whatever is selected: `rnn.f`, one unit as `rnn.h[3]` (from 1), or a wire as `u → rnn`. */
  pins: string[];
}

export const useInspector = create<Inspector>(() => ({ view: 'signals', pins: [] }));

/** The one selected unit and matrix column, from 0. Its signal also says which layer of a wrapped cell is meant. */
export const useUnit = create<{ signal?: string; unit: number; column: number }>(() => ({ unit: 0, column: 0 }));

export interface Probing extends Omit<Probe, 'shape'> {
  shape: Probe['shape'] | 'data';
  silenced: Unit[];
  /** Steps of the stretch before which the state is reset. */
  resets: number[];
  /** Hides what comes after the time cursor. */
  isStepping: boolean;
}

export const useProbe = create<Probing>(() => ({
  shape: 'data',
  channel: 0,
  height: 1,
  period: 20,
  length: 100,
  drawn: [],
  silenced: [],
  resets: [],
  isStepping: false,
}));

/** The output whose gradient flow is shown, and the input or state whose curve is singled out. */
export const useFlow = create<FlowRequest & { signal?: string }>(() => ({}));

export interface KeptCurve {
  label: string;
  signal: string;
  /** The node's kind of cell, if it is one. */
  cell?: string;
  trainingStep: number;
  /** The output's step: `influence[step - n]` is the influence from n steps before it. */
  step: number;
  influence: Float64Array;
}

export const useKeptCurves = create<KeptCurve[]>(() => []);

/** The units on the phase portrait's axes, from 0, unless it shows principal components. */
export const usePhase = create<{ axes: 'components' | 'units'; across: number; up: number }>(() => ({
  axes: 'components',
  across: 0,
  up: 1,
}));

interface Dynamics {
  part: 'nudges' | 'points';
  /** The frequency response's input and output, from 0. */
  from: number;
  to: number;
  /** Where the input is held in the search for fixed points, except for the columns that are `typed`. */
  held: 'typical' | 'cursor';
  /** By column: a value in the data's units, or the name of a class. */
  typed: Map<string, number | string>;
}

export const useDynamics = create<Dynamics>(() => ({
  part: 'nudges',
  from: 0,
  to: 0,
  held: 'typical',
  typed: new Map(),
}));

/** The selected single weight, from 0. */
export const useWeight = create<{ name?: string; row: number; column: number }>(() => ({ row: 0, column: 0 }));

export function showView(view: InspectorView): void {
  useInspector.setState({ view });
}

export function showFixedPoints(): void {
  useDynamics.setState({ part: 'points' });
  showView('dynamics');
}

export function togglePin(id: string): void {
  useInspector.setState(({ pins }) => ({ pins: pins.includes(id) ? pins.filter((pin) => pin !== id) : [...pins, id] }));
}

export function isAmong(units: Unit[], { signal, unit }: Unit): boolean {
  return units.some((other) => other.signal === signal && other.unit === unit);
}

/** Other nodes only pass values on, and silencing those would silence them for every reader. */
export function canSilence({ node, kind }: Recording): boolean {
  const type = findNode(currentProject(), node)?.type;
  return kind !== 'line' && (type === 'cell' || type === 'dense');
}

export function toggleSilence(unit: Unit): void {
  useProbe.setState(({ silenced }) => ({
    silenced: isAmong(silenced, unit) ? silenced.filter((other) => !isAmong([unit], other)) : [...silenced, unit],
  }));
}

export function stopProbing(): void {
  useProbe.setState({ shape: 'data', silenced: [], resets: [], isStepping: false });
}

export function resetForEachProject(): void {
  useProject.subscribe(({ opened }, before) => {
    if (opened === before.opened) return;
    useInspector.setState(useInspector.getInitialState(), true);
    useUnit.setState(useUnit.getInitialState(), true);
    useProbe.setState(useProbe.getInitialState(), true);
    useFlow.setState(useFlow.getInitialState(), true);
    usePhase.setState(usePhase.getInitialState(), true);
    useDynamics.setState(useDynamics.getInitialState(), true);
    useWeight.setState(useWeight.getInitialState(), true);
  });
}
