// The 3D view, on a plain 2D canvas so that it needs no WebGL.
// Pieces are painted from the far side forwards, as in the printed pictures.
(() => {
  "use strict";

  const byId = (name) => document.getElementById(`viewer-${name}`);
  const data = JSON.parse(byId("data").textContent);
  const canvas = byId("canvas");
  const chooser = byId("case");
  const pen = canvas.getContext("2d");

  const MOST_OUTLINED = 600;
  const PICK_PIXELS = 6;
  const LIGHT = [-0.35, -0.8, 0.49];

  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const add = (a, b, times = 1) => a.map((value, axis) => value + times * b[axis]);
  const scaled = (a, times) => a.map((value) => value * times);
  const turn = (rows, vector) => rows.map((row) => dot(row, vector));
  const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

  // A piece reaches from its centre along three spans: half its length, width and depth.
  const pieces = data.pieces.map(([member, boxed, ...shape]) => {
    const [start, end, width, depth] = [0, 3, 6, 9].map((at) => shape.slice(at, at + 3));
    const along = scaled(add(end, start, -1), 0.5);
    return { member, boxed, centre: add(start, along), spans: [along, width, depth] };
  });
  const reach = ({ centre, spans }) => Math.hypot(...centre) + Math.hypot(...spans.flat()) / 2;
  const radius = pieces.reduce((most, piece) => Math.max(most, reach(piece)), 0);

  const view = { yaw: data.yaw, pitch: data.pitch, zoom: 1 };
  let current, picked, dragFrom, pending;
  let painted = [];

  const colourOf = (member) => data.texts[current.rows[member][0]];

  // From the bed's axes to pixels about the canvas's centre: right, down and near.
  function lens() {
    const [cosYaw, sinYaw] = [Math.cos(view.yaw), Math.sin(view.yaw)];
    const [cosPitch, sinPitch] = [Math.cos(view.pitch), Math.sin(view.pitch)];
    const scale = (view.zoom * Math.min(canvas.clientWidth, canvas.clientHeight)) / (2.2 * radius);
    return [
      [-sinYaw, cosYaw, 0],
      [cosYaw * sinPitch, sinYaw * sinPitch, -cosPitch],
      [cosYaw * cosPitch, sinYaw * cosPitch, sinPitch],
    ].map((row) => scaled(row, scale));
  }

  function trace(points) {
    pen.beginPath();
    for (const [x, y] of points) pen.lineTo(x, y);
  }

  function fill(colour) {
    pen.fillStyle = colour;
    pen.fill();
  }

  function stroke(colour, width) {
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    pen.stroke();
  }

  function paintBed(rows) {
    const up = current.pose[2];
    const underside = ({ centre, spans }) =>
      spans.reduce((level, span) => level - Math.abs(dot(up, span)), dot(up, centre));
    const level = pieces.reduce((lowest, piece) => Math.min(lowest, underside(piece)), Infinity);
    const half = 0.65 * radius;
    const corners = [[-1, -1], [1, -1], [1, 1], [-1, 1]];
    trace(corners.map(([x, y]) => turn(rows, [x * half, y * half, level])));
    fill("#f2eee4");
  }

  function paintBox({ member, centre, spans }, heavy) {
    spans.forEach((span, axis) => {
      const normal = scaled(span, span[2] > 0 ? 1 : -1);
      const [middle, u, v] = [add(centre, normal), spans[(axis + 1) % 3], spans[(axis + 2) % 3]];
      trace([[1, 1], [1, -1], [-1, -1], [-1, 1]].map(([a, b]) => add(add(middle, u, a), v, b)));
      pen.closePath();
      fill(colourOf(member));
      fill(`rgba(0, 0, 0, ${0.1 - (0.1 * dot(normal, LIGHT)) / Math.hypot(...normal)})`);
      const edge = data.dark.includes(colourOf(member)) ? "#b7d0e8" : "#4a5763";
      stroke(heavy ? "#000" : edge, heavy ? 1.5 : 0.6);
    });
  }

  function paintRod({ member, ends, width }, heavy) {
    const dense = pieces.length > MOST_OUTLINED;
    const drawn = Math.max(dense ? width / 2 : width, heavy ? 4 : 1.2);
    trace(ends);
    pen.lineCap = "butt";
    if (heavy || !dense) stroke(heavy ? "#000" : "#4a5763", drawn + (heavy ? 2.5 : 1));
    if (drawn <= 8) pen.lineCap = "round";
    stroke(colourOf(member), drawn);
  }

  function paintMarker(at, size, colour) {
    pen.beginPath();
    pen.arc(at[0], at[1], size, 0, 2 * Math.PI);
    fill(colour);
    stroke(colour === "#fff" ? "#000" : "#fff", 1.5);
  }

  function paint() {
    pending = false;
    const density = window.devicePixelRatio || 1;
    canvas.width = canvas.clientWidth * density;
    canvas.height = canvas.clientHeight * density;
    pen.setTransform(density, 0, 0, density, canvas.width / 2, canvas.height / 2);
    pen.lineJoin = "round";

    const rows = lens();
    const place = (point) => turn(rows, turn(current.pose, point));
    painted = pieces.map(({ member, boxed, ...piece }) => {
      const [centre, spans] = [place(piece.centre), piece.spans.map(place)];
      const ends = [add(centre, spans[0], -1), add(centre, spans[0])];
      const width = 2 * Math.max(Math.hypot(...spans[1]), Math.hypot(...spans[2]));
      return { member, boxed, centre, spans, ends, width };
    });
    painted.sort((a, b) => a.centre[2] - b.centre[2]);

    if (current.onBed) paintBed(rows);
    for (const piece of painted) {
      const heavy = colourOf(piece.member) === data.fails;
      (piece.boxed && piece.width >= 3 ? paintBox : paintRod)(piece, heavy);
    }
    for (const node of current.supports) paintMarker(place(data.nodes[node]), 3.5, "#000");
    // A member's first piece is its body. Any later ones may be blocks at its joints.
    paintMarker(place(pieces.find((piece) => piece.member === picked).centre), 5, "#fff");
  }

  function repaint() {
    if (!pending) requestAnimationFrame(paint);
    pending = true;
  }

  function pick(member) {
    picked = member;
    const check = current.rows[member].slice(1).map((place) => data.texts[place]);
    const reading = [...data.members[member], ...check];
    byId("reading").querySelectorAll("dd").forEach((field, index) => {
      field.textContent = reading[index] || "";
    });
    repaint();
  }

  // The nearest member under the pointer, or else the closest within a few pixels of it.
  function memberAt(event) {
    const x = event.offsetX - canvas.clientWidth / 2;
    const y = event.offsetY - canvas.clientHeight / 2;
    let [found, least] = [undefined, PICK_PIXELS];
    for (const { member, ends: [start, end], width } of painted) {
      const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
      const [px, py] = [x - start[0], y - start[1]];
      const along = clamp((px * dx + py * dy) / (dx * dx + dy * dy || 1), 0, 1);
      const gap = Math.max(Math.hypot(px - along * dx, py - along * dy) - width / 2, 0);
      if (gap <= least) [found, least] = [member, gap];
    }
    return found;
  }

  function point(event) {
    const member = memberAt(event);
    if (member !== undefined && member !== picked) pick(member);
  }

  function orbit(right, down) {
    view.yaw -= right / 120;
    view.pitch = clamp(view.pitch + down / 120, -Math.PI / 2, Math.PI / 2);
    repaint();
  }

  function zoom(times) {
    view.zoom = clamp(view.zoom * times, 0.5, 20);
    repaint();
  }

  function chooseCase() {
    current = data.cases[chooser.selectedIndex];
    pick(current.worst);
  }

  canvas.addEventListener("pointerdown", (event) => {
    dragFrom = event;
    canvas.setPointerCapture(event.pointerId);
    point(event);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!dragFrom) return point(event);
    orbit(event.clientX - dragFrom.clientX, event.clientY - dragFrom.clientY);
    dragFrom = event;
  });
  canvas.addEventListener("lostpointercapture", () => (dragFrom = undefined));
  canvas.addEventListener("keydown", (event) => {
    const steps = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
    if (!steps[event.key]) return;
    event.preventDefault();
    orbit(...scaled(steps[event.key], 12));
  });
  byId("in").addEventListener("click", () => zoom(1.25));
  byId("out").addEventListener("click", () => zoom(0.8));
  byId("reset").addEventListener("click", () => {
    Object.assign(view, { yaw: data.yaw, pitch: data.pitch, zoom: 1 });
    repaint();
  });
  chooser.addEventListener("change", chooseCase);
  window.addEventListener("resize", repaint);

  for (const { name } of data.cases) chooser.add(new Option(name));
  chooser.selectedIndex = data.first;
  chooseCase();
})();
