import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { queryClient } from './client/hooks.js';
import { App } from './shell/app.js';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/charts.css';
import './styles/results.css';
import './styles/matrices.css';
import './styles/viewer.css';
import './styles/form.css';

createRoot(document.getElementById('root')!).render(
  <QueryClientProvider client={queryClient}>
    <App />
  </QueryClientProvider>,
);
