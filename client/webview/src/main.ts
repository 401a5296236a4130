import type { ViewState } from '../../../server/src/protocol.js';
import { createDetail } from './detail.js';
import { byId, host, setText } from './host.js';
import { PreorderList } from './list.js';

const list = new PreorderList();
const showDetail = createDetail();

window.addEventListener('message', ({ data: state }: MessageEvent<ViewState>) => {
  setText(byId('label'), state.label);
  setText(byId('summary'), state.summary);
  byId('summary').className = state.state ?? '';
  list.show(state);
  showDetail(state.detail ?? '');
});
host.postMessage({ kind: 'ready' });
