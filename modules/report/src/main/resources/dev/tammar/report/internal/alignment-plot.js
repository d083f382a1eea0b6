"use strict";
// The dot plot of alignment-report.html. A block is [x, y, x, y, identity], in bases along the two axes.
const SIZE = 1000, LEFT = 85, TOP = 15, SIDE = 900, LEAST_BASES = 200;
const FORWARD = "#0b5fb0", REVERSE = "#d9480f";

const byId = id => document.getElementById(id);
const blocks = JSON.parse(byId("blocks").textContent);
const canvas = document.querySelector("canvas");
const pen = canvas.getContext("2d");
const across = readAxis("reference-axis"), up = readAxis("query-axis");
let dragStart = null, marked = [];

// An axis is its contigs end to end, and the range of them that is in view.
function readAxis(id) {
  let total = 0;
  const contigs = Array.from(byId(id).children, item => {
    const length = Number(item.getAttribute("value"));
    const contig = {name: item.textContent, start: total, length, turned: item.classList.contains("turned")};
    total += length + 1;
    return contig;
  });
  total = Math.max(total, 1);
  return {contigs, total, from: 0, to: total};
}

const share = (axis, position) => (position - axis.from) / (axis.to - axis.from);
const toX = position => LEFT + SIDE * share(across, position);
const toY = position => TOP + SIDE * (1 - share(up, position));
const bases = count => Math.round(count).toLocaleString("en");

function show(axis, from, to) {
  const width = Math.min(axis.total, Math.max(to - from, LEAST_BASES));
  axis.from = Math.max(0, Math.min((from + to - width) / 2, axis.total - width));
  axis.to = axis.from + width;
}

function zoom(factor) {
  for (const axis of [across, up]) {
    const more = (axis.to - axis.from) * (factor - 1) / 2;
    show(axis, axis.from - more, axis.to + more);
  }
  draw();
}

function describe(axis, position) {
  const contig = axis.contigs.findLast(each => each.start <= position);
  if (!contig) return "";
  const offset = Math.min(Math.floor(position - contig.start), contig.length - 1);
  return `${contig.name}:${bases(contig.turned ? contig.length - offset : offset + 1)}`;
}

function line(x1, y1, x2, y2, colour, width) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.beginPath();
  pen.moveTo(x1, y1);
  pen.lineTo(x2, y2);
  pen.stroke();
}

// A round number of bases, of which about six fit in view.
function tickStep(axis) {
  const rough = Math.max(1, (axis.to - axis.from) / 6), power = 10 ** Math.floor(Math.log10(rough));
  return [1, 2, 5, 10].map(factor => factor * power).find(step => step >= rough);
}

function tickLabel(offset, step) {
  if (step >= 1e5) return `${(offset / 1e6).toLocaleString("en")} Mb`;
  return step >= 100 ? `${(offset / 1e3).toLocaleString("en")} kb` : bases(offset);
}

// Ticks count within their contig, and from its end if it is turned.
function drawTicks(axis, contig, outward) {
  const step = tickStep(axis), end = contig.start + contig.length;
  const [lowest, highest] = contig.turned ? [end - axis.to, end - axis.from] : [axis.from - contig.start, axis.to - contig.start];
  for (let offset = Math.max(1, Math.ceil(lowest / step)) * step; offset <= Math.min(highest, contig.length); offset += step) {
    const at = SIDE * share(axis, contig.turned ? end - offset : contig.start + offset), label = tickLabel(offset, step);
    const half = pen.measureText(label).width / 2;
    line(at, 0, at, outward * 6, "#555", 1);
    if (contig.length - offset >= step / 3 || axis.contigs.length === 1) pen.fillText(label, Math.min(at, SIDE + TOP - half), outward * 18);
  }
}

// Draws the borders, ticks and names of the contigs that are wide enough, along an axis that runs rightward from 0.
// Where none is wide enough for ticks of its own, as in a draft, the ticks count along all of them.
function drawAxis(axis, title, outward) {
  const hasWideContig = axis.contigs.some(contig => contig.length >= 1.5 * tickStep(axis));
  if (!hasWideContig) drawTicks(axis, {start: 0, length: axis.total, turned: false}, outward);
  for (const contig of axis.contigs) {
    const from = SIDE * Math.max(0, share(axis, contig.start));
    const to = SIDE * Math.min(1, share(axis, contig.start + contig.length));
    if (to - from < 5) continue;
    for (const at of [from, to]) line(at, 0, at, -outward * SIDE, "#ddd", 1);
    const name = contig.name + (contig.turned ? " (-)" : "");
    if (pen.measureText(name).width < to - from - 8) pen.fillText(name, (from + to) / 2, outward * 42);
    if (hasWideContig) drawTicks(axis, contig, outward);
  }
  pen.fillText(`${title}: about ${bases((axis.to - axis.from).toPrecision(3))} bases in view`, SIDE / 2, outward * 68);
}

function draw() {
  canvas.width = canvas.height = 2 * SIZE;
  pen.scale(2, 2);
  Object.assign(pen, {font: "17px system-ui, sans-serif", textAlign: "center", textBaseline: "middle", lineCap: "round"});
  pen.save();
  pen.translate(LEFT, TOP + SIDE);
  drawAxis(across, "reference", 1);
  pen.rotate(-Math.PI / 2);
  drawAxis(up, "query", -1);
  pen.restore();
  pen.beginPath();
  pen.rect(LEFT, TOP, SIDE, SIDE);
  pen.stroke();
  pen.clip();
  for (const [x1, y1, x2, y2] of marked) line(toX(x1), toY(y1), toX(x2), toY(y2), "#ffe28a", 12);
  for (const [x1, y1, x2, y2] of blocks) line(toX(x1), toY(y1), toX(x2), toY(y2), y2 < y1 ? REVERSE : FORWARD, 2.5);
}

function pointAt(event) {
  const box = canvas.getBoundingClientRect();
  const within = pixel => Math.min(1, Math.max(0, pixel / SIDE));
  const x = within((event.clientX - box.left) * SIZE / box.width - LEFT);
  const y = 1 - within((event.clientY - box.top) * SIZE / box.height - TOP);
  return {x: across.from + x * (across.to - across.from), y: up.from + y * (up.to - up.from)};
}

function isNear(point, [x1, y1, x2, y2]) {
  const x = Math.min(x2, Math.max(x1, point.x));
  return Math.hypot(toX(x) - toX(point.x), toY(y1 + (y2 - y1) * (x - x1) / (x2 - x1)) - toY(point.y)) < 8;
}

canvas.onpointerdown = event => { dragStart = pointAt(event); };

canvas.onpointermove = event => {
  const point = pointAt(event), block = blocks.find(each => isNear(point, each));
  byId("readout").textContent = `Reference ${describe(across, point.x)}, query ${describe(up, point.y)}.`
    + (block ? ` An alignment of ${bases(block[2] - block[0])} bases at ${block[4]}% identity.` : "");
  if (dragStart) {
    draw();
    pen.fillStyle = "#0b5fb022";
    pen.fillRect(toX(dragStart.x), toY(dragStart.y), toX(point.x) - toX(dragStart.x), toY(point.y) - toY(dragStart.y));
  }
};

window.onpointerup = event => {
  if (!dragStart) return;
  const point = pointAt(event);
  if (Math.hypot(toX(point.x) - toX(dragStart.x), toY(point.y) - toY(dragStart.y)) > 8) {
    show(across, Math.min(point.x, dragStart.x), Math.max(point.x, dragStart.x));
    show(up, Math.min(point.y, dragStart.y), Math.max(point.y, dragStart.y));
  }
  dragStart = null;
  draw();
};

byId("variants").onclick = byId("breakpoints").onclick = event => {
  const row = event.target.closest("[data-pair]");
  if (!row) return;
  marked = JSON.parse(row.dataset.pair);
  [across, up].forEach((axis, first) => {
    const ends = marked.flatMap(block => [block[first], block[first + 2]]);
    show(axis, Math.min(...ends), Math.max(...ends));
  });
  const width = Math.max(across.to - across.from, up.to - up.from) * (marked.length === 1 ? 2.5 : 1);
  for (const axis of [across, up]) show(axis, (axis.from + axis.to - width) / 2, (axis.from + axis.to + width) / 2);
  zoom(1.2);
  byId("plot").scrollIntoView();
};

byId("zoom-in").onclick = () => zoom(0.5);
byId("zoom-out").onclick = () => zoom(2);
byId("reset").onclick = () => {
  marked = [];
  for (const axis of [across, up]) show(axis, 0, axis.total);
  draw();
};

byId("live").hidden = false;
byId("still").hidden = true;
draw();
