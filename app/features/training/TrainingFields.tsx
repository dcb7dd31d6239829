import type { ReactElement } from 'react';
import { type TrainingSettings, trainingSettings } from '../../../engine/graph/training-settings.ts';
import { OPTIMIZERS } from '../../../engine/project/schema.ts';
import { warmupFor } from '../../../engine/training/warmup.ts';
import { useData } from '../../state/data/store.ts';
import { edit, useProject } from '../../state/project/store.ts';
import { useSnapshot } from '../../state/training/store.ts';
import { CheckField, NumberField, SelectField } from '../../ui/fields.tsx';
import { Fold, Section } from '../../ui/layout.tsx';

const OPTIMIZER_LABELS: Record<TrainingSettings['optimizer'], string> = {
  adam: 'Adam',
  adamw: 'AdamW',
  rmsprop: 'RMSProp',
  sgd: 'SGD',
};

const OPTIMIZER_HINTS: Record<TrainingSettings['optimizer'], string> = {
  adam: 'Adam sizes each weight’s step by its recent gradients, with momentum. It suits most models.',
  adamw: 'AdamW is Adam with the weight decay applied straight to the weights',
  rmsprop: 'RMSProp sizes each weight’s step by its recent gradients, without momentum',
  sgd: 'SGD follows the gradient at one rate for every weight',
};

export function TrainingFields(): ReactElement {
  const train = useData(({ splits }) => splits?.train);
  const warmup = useProject(({ project }) => warmupFor(project, train ?? []));
  const window = useProject(({ project }) => trainingSettings(project).window);
  const settings = { ...trainingSettings({ training: useProject(({ project }) => project.training) }), warmup, window };
  // The two training modes differ only in what is fed back.
  const hasModes = useSnapshot((snapshot) => snapshot?.feedback !== 'none');
  const field = <Key extends keyof TrainingSettings>(key: Key, label: string, hint: string) => ({
    label,
    hint,
    value: settings[key],
    onChange: (value: TrainingSettings[Key]): void =>
      edit((project) => ({ ...project, training: { ...project.training, [key]: value } })),
  });
  const forcing = field(
    'teacherForcing',
    'Training mode',
    'While training, a free run feeds back the model’s own output, and teacher forcing the measured one. ' +
      'Switching keeps the weights. An input that reads a target always trains on measured values.',
  );
  return (
    <Section title="Training settings">
      {hasModes && (
        <SelectField
          {...forcing}
          value={forcing.value ? 'forced' : 'free'}
          onChange={(mode) => forcing.onChange(mode === 'forced')}
          choices={[
            { value: 'free', label: 'Free run' },
            { value: 'forced', label: 'Teacher forcing' },
          ]}
        />
      )}
      <NumberField {...field('steps', 'Steps', 'Updates of the weights in one run')} whole min={1} max={1e7} />
      <NumberField {...field('learningRate', 'Learning rate', 'How far each step moves the weights')} min={1e-12} />
      <NumberField {...field('batchSize', 'Batch size', 'Windows in each step')} whole min={1} max={65_536} />
      <NumberField {...field('window', 'Window', 'Timesteps in a window, warm-up included')} whole min={1} max={1e6} />
      <NumberField
        {...field('warmup', 'Warm-up', 'Timesteps that feed back the measured output and count in no loss')}
        whole
        min={0}
        max={1e6}
      />
      <NumberField
        {...field('validation', 'Validation', 'The fraction held out at the end of the training data')}
        min={0}
        max={0.99}
      />
      <CheckField
        {...field(
          'carryState',
          'Carry state between windows',
          'Each window goes on where the last ended, with its state but not its gradient',
        )}
      />
      <Fold title="Stopping and refining">
        <CheckField
          {...field(
            'keepBest',
            'Keep the best weights',
            'End with the weights that did best on validation, not the last ones',
          )}
        />
        <NumberField
          {...field(
            'patience',
            'Patience',
            'Stop after this many steps without a better validation loss; 0 never stops early',
          )}
          whole
          min={0}
          max={1e7}
        />
        <NumberField
          {...field(
            'restarts',
            'Restarts',
            'Train this many times from different starting weights, and keep the best on validation',
          )}
          whole
          min={1}
          max={1000}
        />
        <NumberField
          {...field(
            'refineSteps',
            'L-BFGS steps',
            'Polishes the result after training. It helps most on data with little noise; 0 turns it off.',
          )}
          whole
          min={0}
          max={1e6}
        />
        <NumberField
          {...field(
            'refineWindows',
            'L-BFGS windows',
            'The fixed windows that it polishes on. More are slower, and overfit less.',
          )}
          disabled={settings.refineSteps === 0}
          whole
          min={1}
          max={1e5}
        />
      </Fold>
      <Fold title="Advanced">
        <SelectField
          {...field('optimizer', 'Optimiser', OPTIMIZER_HINTS[settings.optimizer])}
          choices={OPTIMIZERS.map((value) => ({ value, label: OPTIMIZER_LABELS[value] }))}
        />
        <SelectField
          {...field('decay', 'Rate decay', 'Cosine lowers the learning rate to zero over the run')}
          choices={[
            { value: 'cosine', label: 'Cosine' },
            { value: 'none', label: 'None' },
          ]}
        />
        <NumberField {...field('weightDecay', 'Weight decay', 'Pulls the weights towards zero')} min={0} />
        <NumberField {...field('clip', 'Gradient clip', 'The largest gradient norm; 0 turns it off')} min={0} />
        <NumberField
          {...field('seed', 'Seed', 'Fixes the starting weights and the order of batches')}
          whole
          min={0}
          max={2 ** 32 - 1}
        />
        <CheckField
          {...field('scale', 'Standardise the data', 'Trained weights keep their scaling until they are reset')}
        />
      </Fold>
    </Section>
  );
}
