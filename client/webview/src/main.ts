import type { ViewState } from '../../../server/src/protocol.js';
import { createDetail } from './detail.js';
import { byId, host, setText } from './host.js';
import { PreorderList } from './list.js';
import { RunList } from './run.js';

const run = new RunList();
const list = new PreorderList();
const showDetail = createDetail();
const pin = byId('pin');
pin.addEventListener('click', () => host.postMessage({ kind: 'pin', pinned: pin.ariaPressed !== 'true' }));

window.addEventListener('message', ({ data: state }: MessageEvent<ViewState>) => {
  setText(byId('label'), state.label);
  setText(byId('summary'), state.summary);
  byId('summary').className = state.state ?? '';
  pin.ariaPressed = `${state.pinned}`;
  setText(pin, state.pinned ? 'Pinned' : 'Pin');
  byId('outdated').hidden = !state.outdated;
  document.body.dataset.outdated = `${state.outdated}`;
  // The rows and atoms of an earlier text lead nowhere.
  for (const id of ['listing', 'failure', 'run']) byId(id).inert = state.outdated;
  run.show(state.run);
  list.show(state);
  showDetail(state.detail ?? '');
});
host.postMessage({ kind: 'ready' });
