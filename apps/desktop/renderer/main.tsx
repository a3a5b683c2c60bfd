import '@fontsource-variable/inter/wght.css';
import './styles/index.css';
import { createRoot } from 'react-dom/client';
import { keepCompared } from './panels/measure/comparison';
import { keepFollowing } from './panels/measure/following';
import { keepMeasurementsPlaced } from './panels/measure/measurements';
import { designExamples } from './panels/start/examples';
import { App } from './shell/App';
import { connectHost } from './shell/connectHost';
import { load } from './state/document';
import { startRecovery } from './state/recovery';
import { keepSolved } from './state/response';
import { setView } from './state/view';

async function start(): Promise<void> {
  keepMeasurementsPlaced();
  keepCompared();
  keepFollowing();
  if (await startRecovery()) setView({ workspace: 'structure' });
  else load(designExamples()[0].content, { source: designExamples()[0].source });
  keepSolved();
  connectHost();
  createRoot(document.getElementById('app')!).render(<App />);
}

void start();
