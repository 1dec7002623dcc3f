// Pages describe what they show, and patch() changes only what differs, so focus, selection and typing outlive an update.
// Strings become text nodes and nothing is ever parsed as HTML.

const SVG = 'http://www.w3.org/2000/svg';
const drawn = new WeakMap();

class Sketch {
  constructor(selector, attributes, children) {
    Object.assign(this, { selector, attributes, children });
  }
}

/**
 * Describes an element, as in h('a.button', { href }, 'Text'). The attributes may be left out. Beside HTML's own there are
 * `key`, which tells siblings apart, `on…` handlers, and `boundValue`, a field's value whenever nobody is typing in it.
 */
export function h(selector, ...rest) {
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  return new Sketch(selector, attributes, rest);
}

export function patch(parent, ...children) {
  const standing = new Map([...parent.childNodes].map(node => [drawn.get(node)?.identity ?? node, node]));
  const wanted = identify(children.flat(Infinity).filter(child => child != null && child !== false && child !== ''));
  for (const [identity, node] of standing) {
    if (!wanted.has(identity)) node.remove();
  }

  let next = parent.firstChild;
  for (const [identity, child] of wanted) {
    const node = standing.get(identity) ?? create(child, parent);
    if (child instanceof Sketch) update(node, child);
    else if (node.data !== String(child)) node.data = child;
    drawn.set(node, { identity, attributes: child.attributes });
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
}

function identify(children) {
  const counts = new Map();
  return new Map(children.map(child => {
    const kind = child instanceof Sketch ? `${child.selector} ${child.attributes.key ?? ''}` : '';
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return [`${counts.get(kind)} ${kind}`, child];
  }));
}

function create(child, parent) {
  if (!(child instanceof Sketch)) return document.createTextNode('');
  const [tag] = child.selector.split('.');
  return tag === 'svg' || parent.namespaceURI === SVG ? document.createElementNS(SVG, tag) : document.createElement(tag);
}

function update(element, sketch) {
  const before = drawn.get(element)?.attributes ?? {};
  const { key, boundValue, ...given } = sketch.attributes;
  const after = { ...given, class: [...sketch.selector.split('.').slice(1), given.class].filter(Boolean).join(' ') || null };
  for (const name of Object.keys({ ...before, ...after })) {
    const value = after[name];
    if (name.startsWith('on')) element[name] = value ?? null;
    else if (value == null || (value === false && !name.startsWith('aria-'))) element.removeAttribute(name);
    else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, value);
  }

  patch(element, sketch.children);
  if (boundValue !== undefined && element !== document.activeElement) element.value = boundValue;
}
