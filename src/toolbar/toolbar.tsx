import { useControls } from '../shell/use-controls.ts';
import './toolbar.css';

export function Toolbar() {
  const controls = useControls();
  return (
    <header className="toolbar">
      <h1>xdray</h1>
      {controls && <controls.Tools />}
    </header>
  );
}
