import { render } from 'preact';
import { App } from './parts/app.js';
import { Studio } from './state/studio.js';

const root = document.getElementById('studio') as HTMLElement;
root.replaceChildren();
render(<App studio={new Studio()} />, root);
