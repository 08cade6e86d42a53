import { useEffect, useState, type ComponentType } from 'react';
import { afterPaint } from './after-paint.ts';

/** A hook that gives a module once it has been downloaded, and undefined until then. */
export function moduleOnDemand<Module>(load: () => Promise<Module>): () => Module | undefined {
  let loaded: Module | undefined;
  return function useModule() {
    const [outcome, setOutcome] = useState<{ failure?: Error }>();
    useEffect(() => {
      if (loaded) return;
      // Not before the paint, so that the first tree shares the network with nothing.
      afterPaint()
        .then(load)
        .then(
          (module) => {
            loaded = module;
            setOutcome({});
          },
          (failure: Error) => setOutcome({ failure }),
        );
    }, []);
    if (outcome?.failure) throw outcome.failure;
    return loaded;
  };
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
