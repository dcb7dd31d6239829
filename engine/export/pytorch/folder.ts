// The PyTorch export: a module, its weights, and what it takes to go on training.

import { saveProject } from '../../files/save.ts';
import { compile } from '../../graph/compile.ts';
import { DEFAULT_TRAINING, trainingSettings } from '../../graph/training-settings.ts';
import { missingWeights } from '../../model/weights.ts';
import type { Project } from '../../project/schema.ts';
import { list } from '../code.ts';
import { derivedWeights, selfContained } from '../json.ts';
import { type Listing, listingOf } from '../listing/listing.ts';
import { modelFile } from './model-file.ts';
import { restartsFile } from './restarts.ts';
import { RUNTIME } from './runtime.generated.ts';
import { trainFile } from './train-file.ts';

/** File contents by name. */
export function pytorchFolder(project: Project): Record<string, string> {
  const whole = selfContained(project);
  // With its weights filled in, an untrained project would pass for one trained unscaled. An empty list says it is not.
  const isFresh = missingWeights(compile(project).parameters, project.weights).length > 0;
  if (isFresh && trainingSettings(project).scale) whole.scaling ??= [];
  // The script knows no rule for the default window, which grows with the delays.
  const { window } = trainingSettings(project);
  if (window !== DEFAULT_TRAINING.window) whole.training = { ...whole.training, window };
  const listing = listingOf(project, { keepsDropout: true });
  const derived = derivedWeights(whole);
  const restarts = restartsFile(whole);
  return {
    'README.md': readme(listing),
    'project.json': saveProject(whole),
    ...(Object.keys(derived).length > 0 && { 'derived.json': `${JSON.stringify(derived)}\n` }),
    ...(restarts && { 'restarts.json': restarts }),
    ...RUNTIME,
    'model.py': modelFile(whole, listing),
    'train.py': trainFile(),
  };
}

function readme({ inputRow, outputRow, passes }: Listing): string {
  const stepping =
    passes.length > 1 ? '' : '\n    y, state = model.step(x[:, 0])  # one timestep; pass the state to the next call';
  return `\
# A model exported from Unroll

It needs PyTorch 1.13 or later, and nothing else. \`model.py\` is the \`nn.Module\`, and \`project.json\` holds its weights,
scaling and training settings. Numbers go in and come out in the data's own units.

    import torch
    from model import Model

    model = Model()  # or Model("trained.json")
    x = torch.zeros(1, 100, ${inputRow.length})  # [batch, time, input], for ${list(inputRow)}
    y = model(x)  # [batch, time, output], for ${list(outputRow)}${stepping}

## Training

    python train.py --data measurements.csv --out trained.json
    torchrun --nproc_per_node 2 train.py --data measurements.csv --out trained.json

Open \`trained.json\` in Unroll to look inside it. Add \`--device cuda\` for GPUs, or \`--help\` for the other options.
The processes share each batch, so their number changes the speed but not the recipe. With PyTorch 1.13 on
Python 3.11, as in Debian 12, \`torchrun\` itself only starts if it is given \`--redirects 1 --tee 1\`.

The script follows the \`training\` section of \`project.json\`, its frozen nodes and dropout, its ranges of rows
and its test share. For the file that the project names, it also follows the row order and the missing codes.
Rows form one sequence, unless the project or \`--sequence-column\` names a column of sequence ids.

It neither checks times nor mends gaps: a blank input is an error, and a blank target is not scored. It sees that a
file runs newest first only if its times are numbers, or dates that start with the year; otherwise give
\`--row-order reversed\`. It draws other windows than Unroll does from the same seed.
`;
}
