// The real series in public/data. Their origins and licences are in the README there.
import { quote, UnrollError } from '../errors.ts';
import type { Task } from './task.ts';

export interface Sample {
  id: string;
  title: string;
  description: string;
  credit: string;
  file: string;
  task: Task;
}

export const SAMPLES: Sample[] = [
  {
    id: 'co2',
    title: 'Mauna Loa CO₂',
    description: 'Monthly CO₂ in ppm, 1964 to 2020, and its change since the month before.',
    credit: 'Scripps CO₂ Program, CC BY 4.0',
    file: 'co2.csv',
    task: {
      input: { columns: ['change'] },
      target: { columns: ['change'] },
      window: 48,
      warmup: 12,
      timeColumn: 'month',
    },
  },
  {
    id: 'seattle-weather',
    title: 'Seattle weather',
    description: 'Daily rain, temperature, wind and kind of weather, 2012 to 2015.',
    credit: 'NOAA National Climatic Data Center, public domain',
    file: 'seattle-weather.csv',
    task: {
      input: { columns: ['precipitation', 'temp_min', 'wind'] },
      target: { columns: ['temp_max'] },
      window: 48,
      warmup: 7,
      timeColumn: 'date',
    },
  },
];

export function findSample(id: string): Sample {
  const sample = SAMPLES.find((candidate) => candidate.id === id);
  if (sample) return sample;
  throw new UnrollError(`There is no sample ${quote(id)}. There are: ${SAMPLES.map((other) => other.id).join(', ')}.`);
}
