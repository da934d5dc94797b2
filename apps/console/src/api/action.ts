import { useRef, useState } from 'preact/hooks';
import { asError } from './failures.js';

export interface Action {
  /** Does nothing while earlier work is under way, so a double click counts once. */
  readonly start: (work: () => Promise<unknown>) => void;
  readonly isBusy: boolean;
  readonly error?: Error;
}

/** The state of something that the user sets off. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'start'>>({ isBusy: false });
  const isTaken = useRef(false);
  const settle = (error?: Error): void => {
    isTaken.current = false;
    setState({ isBusy: false, error });
  };
  return {
    ...state,
    start(work) {
      if (isTaken.current) return;
      isTaken.current = true;
      setState({ isBusy: true });
      work().then(
        () => settle(),
        (thrown: unknown) => settle(asError(thrown)),
      );
    },
  };
}
