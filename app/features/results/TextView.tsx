import { Dices } from 'lucide-react';
import { type ReactElement, useCallback, useMemo } from 'react';
import type { Sampling } from '../../../engine/results/sample.ts';
import { type Judged, useSampling } from '../../state/results/store.ts';
import { Button } from '../../ui/Button.tsx';
import { NumberField, TextField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/layout.tsx';
import styles from './results.module.css';
import { useAnswer } from './useAnswer.ts';
import type { Question } from './worker.ts';

const LONGEST_SAMPLE = 5000;

export function TextView({ judged: { project, splits }, text }: { judged: Judged; text: string }): ReactElement {
  const chosen = useSampling();
  const sampling = useMemo<Sampling>(
    () => ({ prompt: /\S+/u.exec(text)?.[0].slice(0, 20) ?? ' ', length: 400, temperature: 0.7, seed: 1, ...chosen }),
    [text, chosen],
  );
  const { answer, problem } = useAnswer(
    splits,
    useCallback<Question<string>>((worker) => worker.sample(project, sampling), [project, sampling]),
  );
  const field = <Key extends keyof Sampling>(key: Key, label: string, hint: string) => ({
    label,
    hint,
    inline: true,
    value: sampling[key],
    onChange: (value: Sampling[Key]): void => useSampling.setState({ [key]: value }),
  });
  return (
    <>
      <div className={styles.fields}>
        <span className={styles.prompt}>
          <TextField {...field('prompt', 'Prompt', 'The model reads this, and then writes on')} />
        </span>
        <NumberField
          {...field('temperature', 'Temperature', 'Low repeats the likeliest characters; high takes more risks')}
          min={0}
          max={10}
        />
        <NumberField {...field('length', 'Length', 'Characters to write')} whole min={1} max={LONGEST_SAMPLE} />
        <NumberField {...field('seed', 'Seed', 'The same seed writes the same text')} whole min={0} max={2 ** 31} />
        <Button icon={Dices} onClick={() => useSampling.setState({ seed: sampling.seed + 1 })}>
          Sample again
        </Button>
      </div>
      {problem ? (
        <Notice tone="warning">{problem}</Notice>
      ) : (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and holds nothing else to take the focus
        <section className={styles.sample} tabIndex={0} aria-label="Sampled text">
          <strong>{sampling.prompt}</strong>
          {answer}
        </section>
      )}
    </>
  );
}
