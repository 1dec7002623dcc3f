// Asks before a change, makes it, and says how it went.
import { request } from '../api.js';
import { h, patch } from '../dom.js';
import { refresh, status } from '../live.js';
import { symbol } from './marks.js';

const TOAST_MS = 6000;

const [dialog, toast] = ['question', 'toast'].map(id => document.getElementById(id));
let toastTimer;

export const mayOperate = () => status().user.may_operate;

/** Returns whether it worked. `done` is what to say then, or makes that from the answer. */
export async function act(method, address, { body, done } = {}) {
  try {
    const answer = await request(method, address, body);
    say(typeof done === 'function' ? done(answer) : done);
    return true;
  } catch (failure) {
    say(failure.status === 0 ? `${failure.message} It may or may not have done this.` : `Not done. ${failure.message}`, { isFailure: true });
    return false;
  } finally {
    refresh();
  }
}

/** Resolves to null if it is declined, and otherwise to the chosen value of `choices`, which are [value, label] pairs. */
export function ask({ title, text, verb, choiceLabel, choices }) {
  patch(dialog);
  patch(dialog, h('form', { method: 'dialog' },
    h('h2', { id: 'question-title' }, title),
    h('p', text),
    choices && h('label', choiceLabel, h('select', choices.map(([, label]) => h('option', label)))),
    h('div.buttons', h('button', { value: '' }, 'Cancel'), h('button.primary', { value: 'yes' }, verb))));
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise(resolve => {
    dialog.onclose = () => resolve(dialog.returnValue ? { choice: choices?.[dialog.querySelector('select').selectedIndex][0] } : null);
  });
}

// A failure stays until it has been seen.
function say(text, { isFailure = false } = {}) {
  clearTimeout(toastTimer);
  const dismiss = () => patch(toast);
  patch(toast, text && h('div.toast', isFailure && symbol('medium'), h('p', text), isFailure && h('button', { onclick: dismiss }, 'Close')));
  if (!isFailure) toastTimer = setTimeout(dismiss, TOAST_MS);
}
