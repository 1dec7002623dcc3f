import { path } from '../api.js';
import { h } from '../dom.js';
import { live } from '../live.js';
import { link } from '../route.js';
import { ago, moment } from '../times.js';
import { words } from '../words.js';
import { act, ask, mayOperate } from './actions.js';
import { card } from './cards.js';
import { symbol } from './marks.js';

export const CURRENT = 'unacknowledged,acknowledged,returned';

const SHELVINGS = [[3600, '1 hour'], [8 * 3600, '8 hours'], [86400, '1 day'], [7 * 86400, '1 week'], [30 * 86400, '30 days']];

const awaitsAcknowledgement = alarm => alarm.state === 'unacknowledged' || alarm.state === 'returned';

const nameOf = alarm => `${words(alarm.kind)}, ${alarm.subject}`;

const change = (alarm, verb, options) => act('POST', path`alarms/${alarm.subject}/${alarm.kind}/${verb}`, options);

export function subjectLink({ subject, subject_type, station }) {
  const href = station != null ? link('stations', station) : subject_type === 'reach' ? link('reaches', subject) : null;
  return href ? h('a', { href }, subject) : subject_type === 'network' ? 'Whole network' : words(subject);
}

export const alarmList = alarms => h('ul.alarms', alarms.map(alarm => h('li',
  { key: `${alarm.subject}/${alarm.kind}`, class: `${alarm.priority} ${alarm.state}` },
  symbol(alarm.priority),
  h('div.what',
    h('h3', words(alarm.kind), h('span.where', subjectLink(alarm))),
    h('p', alarm.message),
    h('p.note', h('strong', stateOf(alarm)), ` · ${words(alarm.priority)} priority · ${timeOf(alarm)}`)),
  mayOperate() && h('div.buttons', buttonsOf(alarm)))));

/** The alarms of one station or reach; nothing while it has none. */
export function ownAlarms(filter) {
  const alarms = live('alarms', { ...filter, state: `${CURRENT},shelved` })?.alarms ?? [];
  return alarms.length > 0 && card({ title: 'Alarms' }, alarmList(alarms));
}

function stateOf({ state, shelved_until }) {
  return state === 'shelved' ? `Shelved until ${moment(shelved_until)}` : state === 'returned' ? 'Over, not acknowledged' : words(state);
}

const timeOf = ({ active, since }) => `${active ? 'raised' : 'cleared'} ${moment(since)}, ${ago(since)}`;

function buttonsOf(alarm) {
  const button = (label, onclick) => h('button', { key: label, 'aria-label': `${label}: ${nameOf(alarm)}`, onclick }, label);
  return [
    awaitsAcknowledgement(alarm) && button('Acknowledge', () => change(alarm, 'acknowledge', { done: `Acknowledged: ${nameOf(alarm)}.` })),
    alarm.state === 'shelved'
      ? button('Unshelve', () => change(alarm, 'unshelve', { done: `Off the shelf: ${nameOf(alarm)}.` }))
      : button('Shelve', () => shelve(alarm)),
  ];
}

async function shelve(alarm) {
  const answer = await ask({
    title: `Shelve: ${nameOf(alarm)}`,
    text: 'It leaves the list and notifies nobody. If it is still active when the time is up, it comes back unacknowledged.',
    verb: 'Shelve',
    choiceLabel: 'For',
    choices: SHELVINGS,
  });
  if (answer) change(alarm, 'shelve', { body: { duration_s: answer.choice }, done: now => `Shelved until ${moment(now.shelved_until)}.` });
}
