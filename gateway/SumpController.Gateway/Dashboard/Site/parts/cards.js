import { h } from '../dom.js';

export const card = ({ title, note, tools, key = title }, ...content) => h('section.card', { key, 'aria-label': title },
  (title || tools) && h('header', title && h('div', h('h2', title), note && h('p.note', note)), tools && h('div.tools', tools)),
  content);

export const pageHead = (title, { above, below, tools } = {}) => h('div.page-head',
  h('div', above && h('p.crumbs', above), h('h1', title), below && h('p.quiet', below)),
  tools && h('div.tools', tools));

export const tile = ({ label, value, unit, detail, href, priority }) => h(href ? 'a.tile' : 'div.tile', { href, class: priority },
  h('span.label', label), h('span.value', value, unit && h('small', ` ${unit}`)), h('span.detail', detail));

/** Says why there is nothing, and what to do next. */
export const empty = (headline, ...advice) => h('div.empty', h('strong', headline), advice.length > 0 && h('p', advice));

export const loading = () => h('div.empty', { 'aria-busy': true }, h('p', 'Loading…'));

export const facts = pairs =>
  h('dl.facts', pairs.filter(Boolean).map(([name, value]) => h('div', { key: name }, h('dt', name), h('dd', value))));
