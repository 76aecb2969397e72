const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const pending = new Set<() => void>();

function listen(method: 'on' | 'off'): void {
  for (const signal of SIGNALS) process[method](signal, onSignal);
  process[method]('exit', cleanUp);
}

/** Runs the newest first, so that a program is stopped before its folder is removed. */
function cleanUp(): void {
  const actions = [...pending].reverse();
  pending.clear();
  listen('off');
  for (const action of actions) action();
}

function onSignal(signal: NodeJS.Signals): void {
  cleanUp();
  // A listener turns off the signal's default effect, so it is sent again unless another one is left.
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

/** Has `action` run if the process is interrupted or exits. The returned function takes that back. */
export function onInterrupt(action: () => void): () => void {
  if (pending.size === 0) listen('on');
  pending.add(action);
  return () => {
    if (pending.delete(action) && pending.size === 0) listen('off');
  };
}
