import { describe, expect, test } from 'vitest';
import { loadBackend } from '../../engine/backends/load.ts';
import { loadProject } from '../../engine/files/load.ts';
import { Network } from '../../engine/model/network.ts';
import { report } from '../../engine/model/report.ts';
import { fromVector } from '../graphs.ts';
import { expectMatchesVector, VECTORS } from '../support.ts';

describe.each(['wasm', 'tfjs'])('%s', (name) => {
  test.each(VECTORS)('reproduces $name', async (vector) => {
    const { project, data } = fromVector(vector);
    const network = new Network(loadProject(project), await loadBackend(name));
    expect(network.backend.name).toBe(name);
    expectMatchesVector(report(network, data, { gradients: true }), vector);
  });
});
