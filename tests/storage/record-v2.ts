// A record as version 2 writes it. Browsers hold records like this one, so it must always open: never edit it.
const withGain = (gain) => `{
  "format": "unroll", "version": 1, "name": "Heater rig",
  "nodes": [
    { "id": "u", "type": "input", "columns": ["u"] },
    { "id": "gain", "type": "dense", "size": 1 },
    { "id": "y", "type": "output", "columns": ["y"] }
  ],
  "edges": [{ "from": "u", "to": "gain" }, { "from": "gain", "to": "y" }],
  "data": { "source": { "type": "file", "name": "heater.csv" } },
  "weights": { "gain.W": [[${gain}]], "gain.b": [0] }
}`;

export const RECORD_V2 = {
  summary: {
    version: 2,
    revision: 12,
    writer: '1f0k2x-9zq1c-77ab0',
    savedAt: 1797836400000,
    name: 'Heater rig',
    nodes: 3,
    hasWeights: true,
    fileNames: ['heater.csv'],
  },
  content: {
    project: withGain(2.5),
    runs: [
      {
        key: '5h2k1-x81b-q0z 0',
        number: 1,
        project: withGain(2),
        parameters: 2,
        curve: [
          { step: 1, loss: 1.5 },
          { step: 2, loss: 0.5, validationLoss: 0.25 },
        ],
        steps: 2,
        isContinued: false,
        isFinished: true,
        validationLoss: 0.25,
      },
      {
        key: '5h2k1-x81b-q0z 2',
        number: 2,
        project: withGain(900),
        parameters: 2,
        curve: [{ step: 1, loss: Number.NaN, validationLoss: Number.POSITIVE_INFINITY }],
        steps: 1,
        isContinued: true,
        isFinished: false,
        validationLoss: Number.POSITIVE_INFINITY,
      },
    ],
  },
  files: [{ name: 'heater.csv', bytes: new TextEncoder().encode('u,y\n1,2\n2,5\n3,7\n4,10\n5,13\n6,15\n7,17\n') }],
};
