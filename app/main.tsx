import '@fontsource-variable/inter/wght.css';
import './ui/tokens.css';
import './ui/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { required } from '../engine/collections.ts';
import { SlotContext } from './features/common/slots.tsx';
import { App } from './shell/App.tsx';
import { SLOTS } from './shell/gather.ts';
import { start } from './shell/start.ts';

start();

createRoot(required(document.getElementById('root'), 'the root element')).render(
  <StrictMode>
    <SlotContext value={SLOTS}>
      <App />
    </SlotContext>
  </StrictMode>,
);
