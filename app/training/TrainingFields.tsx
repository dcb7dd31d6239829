import type { ReactElement } from 'react';
import { OPTIMIZERS, type TrainingSettings, trainingSettings } from '../../engine/training/settings.ts';
import { edit, useProject } from '../project/store.ts';
import { CheckField, NumberField, SelectField } from '../ui/fields.tsx';
import { Fold, Section } from '../ui/layout.tsx';

const OPTIMIZER_LABELS: Record<TrainingSettings['optimizer'], string> = {
  adam: 'Adam',
  adamw: 'AdamW',
  rmsprop: 'RMSProp',
  sgd: 'SGD',
};

export function TrainingFields(): ReactElement {
  const settings = trainingSettings({ training: useProject(({ project }) => project.training) });
  const field = <Key extends keyof TrainingSettings>(key: Key, label: string, hint: string) => ({
    label,
    hint,
    value: settings[key],
    onChange: (value: TrainingSettings[Key]): void =>
      edit((project) => ({ ...project, training: { ...project.training, [key]: value } })),
  });
  return (
    <Section title="Training settings">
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
      <Fold title="Advanced">
        <SelectField
          {...field('optimizer', 'Optimiser', 'The rule that turns gradients into steps')}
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
