// A record as version 1 writes it. Browsers hold records like this one, so it must always open: never edit it.
export const RECORD_V1 = {
  summary: {
    version: 1,
    revision: 7,
    writer: '1f0k2x-9zq1c-77ab0',
    savedAt: 1797748800000,
    name: 'Heater rig',
    nodes: 3,
    hasWeights: true,
    fileNames: ['heater.csv'],
  },
  content: {
    project: `{
  "format": "unroll", "version": 1, "name": "Heater rig",
  "nodes": [
    { "id": "u", "type": "input", "columns": ["u"] },
    { "id": "gain", "type": "dense", "size": 1 },
    { "id": "y", "type": "output", "columns": ["y"] }
  ],
  "edges": [{ "from": "u", "to": "gain" }, { "from": "gain", "to": "y" }],
  "data": { "source": { "type": "file", "name": "heater.csv" } },
  "weights": { "gain.W": [[2.5]], "gain.b": [-0.0] }
}`,
    checkpoint: { step: 40, moments: new Float32Array([0.25, -1]) },
  },
  files: [{ name: 'heater.csv', bytes: new TextEncoder().encode('u,y\n1,2\n2,5\n3,7\n4,10\n5,13\n6,15\n7,17\n') }],
};
