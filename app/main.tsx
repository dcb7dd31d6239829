import '@fontsource-variable/inter/wght.css';
import './ui/tokens.css';
import './ui/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { required } from '../engine/collections.ts';
import { App } from './shell/App.tsx';
import { openFirstProject } from './shell/start.ts';

void openFirstProject();

createRoot(required(document.getElementById('root'), 'the root element')).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
