'use strict';
// Names come from the input, so they only ever pass through textContent.
const mostMatches = 8;
const mostNamesShown = 25;
const deepestZoom = 200;
const element = id => document.getElementById(id);
const map = element('map');
const whole = { x: 0, y: 0, width: map.viewBox.baseVal.width, height: map.viewBox.baseVal.height };
let view = { ...whole };
let chosen = null;
let shown = null;

const vertices = [...map.querySelectorAll('.vertices circle')].map(circle => {
  const name = circle.textContent;
  circle.replaceChildren();
  return circle.vertex = {
    circle, name, key: name.toLowerCase(), x: circle.cx.baseVal.value, y: circle.cy.baseVal.value, territory: [],
  };
});
for (const vertex of vertices) {
  vertex.member = element('v' + vertex.circle.dataset.by)?.vertex;
  if (vertex.member && vertex.member !== vertex) vertex.member.territory.push(vertex);
}

const zoom = () => whole.width / view.width;

// Dots grow more slowly than the map, so that zooming in sets them apart.
const shrink = () => zoom() ** -0.6;

function setView(next) {
  const hasZoomed = next.width !== view.width;
  view = next;
  map.setAttribute('viewBox', `${view.x} ${view.y} ${view.width} ${view.height}`);
  if (!hasZoomed) return;
  map.style.setProperty('--shrink', shrink());
  show(shown);
}

function zoomAt(x, y, factor) {
  const scale = zoom() / Math.min(deepestZoom, Math.max(0.5, zoom() * factor));
  setView({ x: x - (x - view.x) * scale, y: y - (y - view.y) * scale, width: view.width * scale, height: view.height * scale });
}

const zoomAtMiddle = factor => zoomAt(view.x + view.width / 2, view.y + view.height / 2, factor);

function draw(tag, attributes) {
  const shape = document.createElementNS(map.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  return element('territory').appendChild(shape);
}

function describe(vertex) {
  if (!vertex.member) return `${vertex.name}: ${vertex.circle.parentNode.dataset.role}`;
  const others = vertex.member.circle.dataset.serves;
  if (vertex.member === vertex) return `${vertex.name}: a member, and the nearest one for ${others} more`;
  return `${vertex.name}: served by ${vertex.member.name}`;
}

function show(vertex) {
  shown = vertex;
  element('territory').replaceChildren();
  element('details').textContent = vertex ? describe(vertex) : '';
  map.classList.toggle('focused', Boolean(vertex));
  if (!vertex) return;

  const center = vertex.member ?? vertex;
  const group = [...center.territory, center];
  const radiusOf = one => one.circle.r.baseVal.value * shrink() * (one === vertex ? 1.4 : 1.1);
  const spokes = center.territory.map(other => `M${center.x} ${center.y}L${other.x} ${other.y}`);
  draw('path', { d: spokes.join(''), stroke: '#0072b2', 'stroke-width': 1.5 });
  for (const one of group) {
    const fill = one.circle.parentNode.getAttribute('fill');
    draw('circle', { cx: one.x, cy: one.y, r: radiusOf(one), fill, stroke: '#22272e' });
  }

  for (const one of group.length <= mostNamesShown ? group : new Set([vertex, center])) {
    draw('text', {
      x: one.x, y: one.y - radiusOf(one) - 4 / zoom(), 'font-size': 13 / zoom(), 'text-anchor': 'middle',
      fill: '#22272e', stroke: '#fff', 'stroke-width': 3, 'paint-order': 'stroke',
    }).textContent = one.name;
  }
}

function goTo(vertex) {
  chosen = vertex;
  const scale = 1 / Math.max(1, zoom(), Math.sqrt(vertices.length / 200));
  const width = whole.width * scale;
  const height = whole.height * scale;
  if (scale < 1) setView({ x: vertex.x - width / 2, y: vertex.y - height / 2, width, height });
  show(vertex);
}

function search() {
  const wanted = element('search').value.trim().toLowerCase();
  const matches = wanted ? vertices.filter(vertex => vertex.key.includes(wanted)) : [];
  matches.sort((first, second) => first.key.length - second.key.length);
  element('matches').replaceChildren(...matches.slice(0, mostMatches).map(vertex => {
    const item = document.createElement('li');
    const button = item.appendChild(document.createElement('button'));
    button.textContent = vertex.name;
    button.onclick = () => goTo(vertex);
    return item;
  }));
  if (matches.length > 0) return goTo(matches[0]);
  show(chosen = null);
  if (wanted) element('details').textContent = 'No name matches.';
}

const placeOf = event => new DOMPoint(event.clientX, event.clientY).matrixTransform(map.getScreenCTM().inverse());
let grabbed = null;
map.addEventListener('pointerdown', event => grabbed = placeOf(event));
window.addEventListener('pointerup', () => grabbed = null);
window.addEventListener('pointermove', event => {
  if (!grabbed) return;
  const place = placeOf(event);
  setView({ ...view, x: view.x + grabbed.x - place.x, y: view.y + grabbed.y - place.y });
});
map.addEventListener('pointerover', event => show(event.target.vertex ?? chosen));
map.addEventListener('pointerleave', () => show(chosen));
map.addEventListener('click', event => show(chosen = event.target.vertex ?? null));
map.addEventListener('wheel', event => {
  event.preventDefault();
  const place = placeOf(event);
  zoomAt(place.x, place.y, Math.exp(-Math.sign(event.deltaY) * 0.2));
}, { passive: false });
element('in').onclick = () => zoomAtMiddle(1.6);
element('out').onclick = () => zoomAtMiddle(1 / 1.6);
element('all').onclick = () => setView({ ...whole });
element('search').addEventListener('input', search);
