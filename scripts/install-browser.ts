// Makes sure that the browser tests have a Chromium: Debian's package where we may install it, else Playwright's own.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findChromium } from './chromium.ts';

function succeeds(command: string): boolean {
  try {
    execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
    return true;
  } catch {
    return false;
  }
}

const canUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version');
const isReady =
  findChromium() !== undefined ||
  existsSync(chromium.executablePath()) ||
  (canUseApt && succeeds('apt-get update -qq && apt-get install -y -qq chromium')) ||
  succeeds('npx playwright install chromium');

if (!isReady) {
  console.error('No Chromium was found or could be installed. Install one, or name it in CHROMIUM_PATH.');
  process.exitCode = 1;
}
