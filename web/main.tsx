import { render } from 'preact';
import { watchSession } from './api/session.ts';
import { App } from './shell/app.tsx';
import { watchNavigation } from './shell/router.ts';
import './styles/index.css';

watchSession();
watchNavigation();
render(<App />, document.getElementById('app') as HTMLElement);
