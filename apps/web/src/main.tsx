import './no-eval.js';
import './styles/base.css';
import './styles/controls.css';
import { createRoot } from 'react-dom/client';
import { App, loadFirstPage } from './app.js';
import { showUsualLanguage } from './language/choice.js';

void Promise.allSettled([showUsualLanguage(), loadFirstPage()]).then(() =>
  createRoot(document.getElementById('root')!).render(<App />),
);
