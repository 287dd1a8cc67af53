// Pictures of a structure in one state: its loads, its shape, and the diagrams of its forces.

/**
 * A structure in space is seen from above and from one side.
 * @param {Vector} vector
 * @returns {Point}
 */
function flattened([x, y, z]) {
  return z === undefined ? [x, y] : [0.866 * x + 0.5 * y, 0.906 * z - 0.211 * x + 0.366 * y];
}

/**
 * @param {Vector} place
 * @param {Vector} way
 * @param {number} factor
 */
function shifted(place, way, factor) {
  return place.map((part, axis) => part + factor * way[axis]);
}

/** @param {State} state */
function sizeOf(state) {
  const places = state.members.flatMap((member) => member.rest);
  return Math.max(
    ...places[0].map((_, axis) => extent(places.map((place) => place[axis])).reduce((least, most) => most - least)),
  );
}

/** A picture that just holds some places, with the same scale in all directions. */
class View {
  /**
   * @param {Vector[]} places
   * @param {number} width
   * @param {number} tallest
   * @param {string} title
   */
  constructor(places, width, tallest, title) {
    const margin = 24;
    const flat = places.map(flattened);
    const [[left, right], [low, high]] = [0, 1].map((axis) => extent(flat.map((point) => point[axis])));
    const zoom = Math.min((width - 2 * margin) / (right - left), (tallest - 2 * margin) / (high - low));
    this.width = width;
    this.element = picture(width, 2 * margin + zoom * (high - low), title);
    /** @type {(place: Vector) => Point} */
    this.pixel = (place) => {
      const [x, y] = flattened(place);
      return [width / 2 + zoom * (x - (left + right) / 2), margin + zoom * (high - y)];
    };
  }

  /**
   * @param {Vector[][]} lines
   * @param {Attributes} style
   */
  lines(lines, style) {
    const d = lines.map((line) => trace(line.map(this.pixel))).join("");
    this.element.append(
      svg("path", { d, fill: "none", "stroke-linecap": "round", "stroke-linejoin": "round", ...style }),
    );
  }

  /**
   * Beams are thicker than bars and cables, and the more there are, the thinner.
   * @param {State} state
   * @param {(member: Member) => Vector[]} shape
   * @param {string} colour
   * @param {number} weight
   */
  members(state, shape, colour, weight) {
    const thickness = weight * Math.max(0.45, Math.min(1, 7 / Math.sqrt(state.members.length)));
    for (const bends of [false, true]) {
      const some = state.members.filter((member) => member.bends === bends);
      this.lines(some.map(shape), { stroke: colour, "stroke-width": thickness * (bends ? 1 : 0.55) });
    }
  }

  /** @param {State} state */
  joints(state) {
    const size = state.supports.length > 8 ? 0.5 : 1;
    for (const { place, isFixed } of state.supports) {
      const d = isFixed ? "M-9 0H9V7H-9Z" : "M0 0L7 12H-7Z";
      this.element.append(
        svg("path", {
          d,
          transform: `translate(${this.pixel(place).join(" ")}) scale(${size})`,
          fill: "#dde2e7",
          stroke: BLACK,
        }),
      );
    }
    state.hinges.forEach((place) => this.element.append(mark("circle", this.pixel(place))));
  }
}

/**
 * The factor that shows the movement of all these states: 1, or else a round number.
 * @param {State[]} states
 */
function magnification(states) {
  const largest = extent(
    states.flatMap((state) => state.members.flatMap((member) => member.movement.map((way) => Math.hypot(...way)))),
  )[1];
  const wanted = largest > 0 ? Math.max(1, (0.06 * sizeOf(states[0])) / largest) : 1;
  const power = 10 ** Math.floor(Math.log10(wanted));
  return power * Math.max(...[1, 2, 5].filter((lead) => lead * power <= wanted));
}

/**
 * One of `states`, in a frame that holds them all.
 * @param {State} state
 * @param {State[]} states
 * @param {number} width
 */
function shapePicture(state, states, width) {
  const factor = magnification(states);
  const moved = (/** @type {Member} */ member) =>
    member.rest.map((place, index) => shifted(place, member.movement[index], factor));
  const places = states.flatMap((each) => each.members.flatMap((member) => [...member.rest, ...moved(member)]));
  const view = new View(places, width, 260, "The loaded shape over the first one");
  view.members(state, (member) => member.rest, "#c3c9d0", 1.5);
  view.members(state, moved, INK.blue, 2.6);
  const yielded = state.members.flatMap((member) => {
    const shape = moved(member);
    return shape
      .slice(1)
      .flatMap((place, index) =>
        member.yielded[index] > 0 && member.yielded[index + 1] > 0 ? [[shape[index], place]] : [],
      );
  });
  const bends = state.members.some((member) => member.bends);
  view.lines(yielded, { stroke: INK.red, "stroke-width": bends ? 5 : 2.5 });
  view.joints(state);
  /** @type {[string, keyof MARKS, Attributes][]} */
  const entries = [
    ["Unloaded", "line", { stroke: "#c3c9d0" }],
    [
      factor > 1 ? `Loaded, with ${brief(factor)} times the movement` : "Loaded",
      "line",
      { stroke: INK.blue, "stroke-width": 2.6 },
    ],
    [bends ? "Yielded or cracked" : "Slack or broken", "line", { stroke: INK.red, "stroke-width": 5 }],
  ];
  return html("figure", {}, view.element, legend(entries.slice(0, yielded.length ? 3 : 2)));
}

/**
 * An arrow's length goes by its force. Along an arch, the forces on neighbouring nodes are gathered into one.
 * @param {State} state
 * @param {number} width
 */
function loadsPicture(state, width) {
  const size = sizeOf(state);
  /** @type {Map<number, { place: Vector, force: Vector }[]>} */
  const gathered = new Map();
  let way = 0;
  state.loads.forEach((load, node) => {
    way += node ? Math.hypot(...shifted(load.place, state.loads[node - 1].place, -1)) : 0;
    const group = state.members.length === 1 && state.loads.length > 2 ? Math.round((16 * way) / size) : node;
    gathered.set(group, [...(gathered.get(group) || []), load]);
  });
  const loads = [...gathered.values()].flatMap((some) => {
    const sizes = some.map((load) => Math.hypot(...load.force));
    const total = sizes.reduce((sum, each) => sum + each);
    const place = some.reduce(
      (sum, load, index) => shifted(sum, load.place, sizes[index] / total),
      some[0].place.map(() => 0),
    );
    return total > 0
      ? [{ place, force: some.map((load) => load.force).reduce((sum, force) => shifted(sum, force, 1)) }]
      : [];
  });
  const largest = extent(loads.map((load) => Math.hypot(...load.force)))[1];
  const arrows = loads.map(({ place, force }) => [shifted(place, force, (-0.1 * size) / largest), place]);
  const view = new View(
    [...state.members.flatMap((member) => member.rest), ...arrows.flat()],
    width,
    300,
    "The structure with its supports and loads",
  );
  view.members(state, (member) => member.rest, BLACK, 2.2);
  view.joints(state);
  view.lines(arrows, { stroke: INK.red, "stroke-width": 1.2 });
  for (const [[x, y], [tipX, tipY]] of arrows.map((arrow) => arrow.map(view.pixel))) {
    const scale = Math.min(1, Math.hypot(tipX - x, tipY - y) / 12);
    const transform = `translate(${tipX} ${tipY}) rotate(${(180 / Math.PI) * Math.atan2(tipY - y, tipX - x)}) scale(${scale})`;
    view.element.append(svg("path", { d: "M0 0L-8 3V-3Z", transform, fill: INK.red }));
  }
  return view.element;
}

/**
 * In a plane, a beam's diagram stands on it, and a moment on the side that it stretches. Bars, and all members in
 * space, are coloured instead.
 * @param {State} state
 * @param {string} name
 * @param {number} width
 */
function diagramPicture(state, name, width) {
  const [least, most] = extent(state.members.flatMap((member) => member.forces[name] || []));
  const largest = Math.max(-least, most) || 1;
  const isFlat = state.members[0].rest[0].length === 2;
  const reach = ((name === "moment" ? -0.08 : 0.08) * sizeOf(state)) / largest;
  const standing = state.members.filter((member) => isFlat && member.bends);
  const outlines = standing.map(({ rest, depth, forces }) =>
    rest.map((place, index) => {
      const near = rest.slice(Math.max(index - 2, 0), index + 3);
      const [x, y] = shifted(near[near.length - 1], near[0], -1);
      return shifted(place, depth || [-y / Math.hypot(x, y), x / Math.hypot(x, y)], reach * forces[name][index]);
    }),
  );
  const view = new View(
    [...state.members.flatMap((member) => member.rest), ...outlines.flat()],
    width,
    isFlat ? 210 : 260,
    `Diagram of the ${name}`,
  );
  const areas = outlines.map((outline, index) => [...outline, ...standing[index].rest.slice().reverse()]);
  areas.forEach((area) =>
    view.lines([area], { fill: INK.sky, "fill-opacity": 0.45, stroke: INK.blue, "stroke-width": 0.8 }),
  );
  view.members(state, (member) => member.rest, standing.length ? BLACK : "#c3c9d0", standing.length ? 1.6 : 1);
  /** @type {Vector[][][]} */
  const byShade = upTo(21).map(() => []);
  for (const { rest, forces } of state.members.filter(
    (member) => !standing.includes(member) && (member.bends || name === "force"),
  )) {
    rest
      .slice(1)
      .forEach((place, index) =>
        byShade[Math.round(10 + (5 * (forces[name][index] + forces[name][index + 1])) / largest)].push([
          rest[index],
          place,
        ]),
      );
  }
  byShade.forEach((lines, index) =>
    view.lines(lines, { stroke: shade(SIGNED, index / 20), "stroke-width": state.members.length > 200 ? 1.6 : 2.6 }),
  );
  /** @type {[string, keyof MARKS, Attributes][]} */
  const ends = [least, most].map((value) => [
    brief(value, 4),
    "line",
    { stroke: shade(SIGNED, 0.5 + value / (2 * largest)), "stroke-width": 3 },
  ]);
  const title = { force: "Axial force", shear: "Shear", moment: "Moment" }[name];
  const caption = html("figcaption", {}, `${title}, from ${brief(least, 4)} to ${brief(most, 4)}`);
  return html("figure", {}, view.element, byShade.some((lines) => lines.length) ? legend(ends) : null, caption);
}
