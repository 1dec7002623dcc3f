import { path } from '../../api.js';
import { h } from '../../dom.js';
import { live } from '../../live.js';
import { act, ask, mayOperate } from '../../parts/actions.js';
import { card } from '../../parts/cards.js';
import { flagged } from '../../parts/marks.js';
import { moment, nowMs } from '../../times.js';
import { words } from '../../words.js';

const HOLDS = [[900, '15 minutes'], [3600, '1 hour'], [4 * 3600, '4 hours']];

const COMMANDS = {
  run_once: { summary: 'Run the pump for a few seconds', caution: 'The pump will start. Make sure that nobody is working on it.' },
  hold: {
    summary: 'Pause pumping, unless the level is high',
    caution: 'This is for work on the main. The station still pumps at its high level, so a hold does not make it safe to work on.',
  },
  release: { summary: 'End a hold', caution: 'The pump may start at once.' },
  silence: { summary: 'Quiet the buzzer', caution: 'The buzzer at the home stops. The alarm itself stays.' },
  reset: { summary: 'Clear trips and lock-outs', caution: 'The pump may start at once. Clear the cause of the trip first.' },
};

const REFUSALS = new Map(Object.entries({
  expired: 'it arrived too late',
  no_clock: 'the station does not know the time yet',
  unknown: 'the station does not know it',
  unavailable: 'no pump may run now',
  flash: 'the station cannot write its memory',
}));

export function commandsCard(station) {
  const latest = live(path`stations/${station.station}/orders`, { limit: 20 }, 2)?.orders.find(order => order.topic === 'command');
  const obstacle = !mayOperate()
    ? 'Only operators can send commands.'
    : station.status !== 'online' && 'The station must be online to take a command.';
  return card({ title: 'Commands', note: obstacle },
    h('ul.commands', Object.entries(COMMANDS).map(([action, { summary }]) =>
      h('li', h('button', { disabled: Boolean(obstacle), onclick: () => send(station, action) }, words(action)), h('span.quiet', summary)))),
    latest && h('p.remark', `${words(latest.payload.action)}, sent ${moment(latest.at)} by ${latest.user}: `,
      outcomeOf(latest.payload, station.state)));
}

function outcomeOf(command, state) {
  if (state?.command_id !== command.id) return nowMs() > command.expires_utc_ms ? 'no answer is on record.' : 'waiting for the station…';
  const result = state.command_result;
  return result === 'done' ? h('strong', 'done.') : flagged('medium', `not done, as ${REFUSALS.get(result) ?? result}.`);
}

async function send(station, action) {
  const choosesPump = action === 'run_once' && station.pumps.length > 1;
  const choice = action === 'hold' ? { choiceLabel: 'For', choices: HOLDS }
    : choosesPump && { choiceLabel: 'Pump', choices: station.pumps.map(pump => [pump, pump]) };
  const answer = await ask({ title: `${words(action)}: ${station.station}`, text: COMMANDS[action].caution, verb: 'Send', ...choice });
  if (answer) {
    const body = { action, [choosesPump ? 'pump' : 'duration_s']: answer.choice };
    act('POST', path`stations/${station.station}/commands`, { body, done: `Sent to ${station.station}.` });
  }
}
