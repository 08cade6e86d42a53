import { useEffect, useState, type ComponentType } from 'react';
import { afterPaint } from './after-paint.ts';

/**
 * A hook that gives a module once it has been downloaded, and undefined until then. Its `preload`
 * does not wait for the hook to be used.
 */
export function moduleOnDemand<Module>(load: () => Promise<Module>) {
  let loaded: Module | undefined;
  const preload = async (): Promise<void> => void (loaded ??= await load());
  function useModule(): Module | undefined {
    const [outcome, setOutcome] = useState<{ failure?: Error }>();
    const module = loaded;
    useEffect(() => {
      if (module) return;
      // Not before the paint, so that the first tree shares the network with nothing.
      afterPaint()
        .then(preload)
        .then(
          () => setOutcome({}),
          (failure: Error) => setOutcome({ failure }),
        );
    }, [module]);
    if (outcome?.failure) throw outcome.failure;
    return module;
  }
  return Object.assign(useModule, { preload });
}

/** As React's `lazy`, which holds a component back for 300 ms however soon it arrives. */
export function onDemand<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  const useModule = moduleOnDemand(load);
  return function OnDemand(props: Props) {
    const module = useModule();
    return module && <module.default {...props} />;
  };
}
