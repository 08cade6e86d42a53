// First, so that each part's own styles come after the shared ones.
import './styles/index.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { openFirstWork } from './saving/start.ts';
import { App } from './shell/app.tsx';
import { listenForShortcuts } from './shell/shortcuts.ts';
import { useUi } from './state/ui.ts';

// Work that is slow to open is not waited for, so that its progress shows and it can be cancelled.
const slowStart = new Promise((resolve) =>
  useUi.subscribe(({ tasks }) => tasks.length > 0 && resolve(undefined)),
);

void Promise.race([openFirstWork(), slowStart]).finally(() => {
  listenForShortcuts();
  createRoot(document.getElementById('root')!).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
});
