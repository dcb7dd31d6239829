import '@fontsource-variable/inter/wght.css';
import './ui/tokens.css';
import './ui/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { required } from '../engine/collections.ts';
import { workOffline } from './offline/register.ts';
import { IS_EMBEDDED } from './share/arrival.ts';
import { App } from './shell/App.tsx';
import { openFirstProject } from './shell/start.ts';

// The offline copy is fetched last, so that it does not slow the first screen.
void openFirstProject().then(import.meta.env.PROD && !IS_EMBEDDED ? workOffline : undefined);

createRoot(required(document.getElementById('root'), 'the root element')).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
