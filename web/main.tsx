import { render } from 'preact';
import './styles/index.css';

render(<h1>Mince Pie Challenge</h1>, document.getElementById('app') as HTMLElement);
