import type { Feature } from '../common/feature.ts';
import { waitForUser } from './SettingsPanel.tsx';

export const settings: Feature = {
  start: waitForUser,
};
