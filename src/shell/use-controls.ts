import { inspector } from '../state/store.ts';
import { moduleOnDemand } from '../ui/on-demand.tsx';

/** They show only when the actions behind them can run. */
export const useControls = moduleOnDemand(async () => {
  const [controls] = await Promise.all([import('./controls.ts'), inspector.loadActions()]);
  return controls;
});
