// The stored arrays of an arch, a net, a frame or a column, in one form.

/** @typedef {number[]} Vector two or three parts */
/**
 * @typedef {object} Member
 * @property {Vector[]} rest its places before loading
 * @property {Vector[]} movement
 * @property {number[]} yielded above 0 where it has, or is cracked, slack or broken
 * @property {Record<string, number[]>} forces those of "force", "shear" and "moment" that it has
 * @property {boolean} bends
 * @property {Vector} [depth] the direction of its top face, if that is not to the left of its way
 */
/** @typedef {{ name: string, place: Vector, isFixed: boolean, force: Vector, moment: Vector }} Support */
/**
 * @typedef {object} State
 * @property {string} label
 * @property {number} load
 * @property {number} deflection NaN if it is not known
 * @property {Member[]} members
 * @property {Support[]} supports
 * @property {Vector[]} hinges
 * @property {{ place: Vector, force: Vector }[]} loads
 */
/** @typedef {(name: string) => number[]} Arrays which are empty if they were not stored */

/** @param {number} count */
function upTo(count) {
  return Array.from({ length: count }, (_, index) => index);
}

/**
 * @param {number[]} values
 * @param {number} size
 */
function chunks(values, size) {
  return upTo(size > 0 ? Math.floor(values.length / size) : 0).map((index) =>
    values.slice(index * size, (index + 1) * size),
  );
}

/**
 * @param {Arrays} read
 * @returns {State[]}
 */
function statesOfArch(read) {
  const loads = read("load");
  const [restX, restY, joints] = ["initial_x", "initial_y", "joint_stiffness"].map(read);
  const room = read("x").length / loads.length;
  const nodes = upTo(room).filter((node) => !Number.isNaN(restX.length ? restX[node] : read("x")[node]));
  const names = ["At a deflection", "Critical", "Lowest load", "Ultimate", "At a load"];
  return loads.flatMap((load, which) => {
    const along = (/** @type {string} */ name) =>
      read(name).length ? nodes.map((node) => read(name)[which * room + node]) : [];
    const [x, y] = [along("x"), along("y")];
    if (Number.isNaN(load) || !x.length || !y.length) {
      return [];
    }
    const rest = nodes.map((node) => (restX.length && restY.length ? [restX[node], restY[node]] : [x[node], y[node]]));
    const [right, up] = [along("displacement_x"), along("displacement_y")];
    const movement = nodes.map((node) =>
      up.length && right.length ? [right[node], up[node]] : [x[node] - rest[node][0], y[node] - rest[node][1]],
    );
    const forces = Object.fromEntries(
      ["force", "shear", "moment"].map((name) => [name, along(name)]).filter(([, values]) => values.length),
    );
    const supports = [0, nodes.length - 1].map((node, side) => ({
      name: side ? "right" : "left",
      place: rest[node],
      isFixed: joints[node] > 0,
      force: [read("reaction_x")[2 * which + side], read("reaction_y")[2 * which + side]],
      moment: [read("reaction_moment")[2 * which + side]],
    }));
    const onNode = (/** @type {number} */ node) =>
      ["x", "y"].map((axis) => read(`constant_load_${axis}`)[node] + load * read(`growing_load_${axis}`)[node]);
    return {
      label: names[read("event")[which]] || "State",
      load,
      deflection: read("deflection")[which],
      members: [{ rest, movement, yielded: along("state"), forces, bends: true }],
      supports,
      hinges: nodes
        .slice(1, -1)
        .filter((node) => joints[node] >= 0)
        .map((node) => rest[node]),
      loads: nodes.map((node) => ({ place: rest[node], force: onNode(node) })),
    };
  });
}

/**
 * In space, a member's shear and moment are the sizes of their two parts.
 * @param {Arrays} read
 * @param {number} axes
 * @returns {Member[]}
 */
function membersOfFrame(read, axes) {
  const stations = read("axial_force").length / read("force").length;
  const vectors = (/** @type {string} */ name) => chunks(read(name), axes * stations).map((all) => chunks(all, axes));
  const numbers = (/** @type {string} */ name, parts = 1) =>
    chunks(
      chunks(read(name), parts).map((both) => (parts > 1 ? Math.hypot(...both) : both[0])),
      stations,
    );
  const [rests, movements, depths] = [
    vectors("member_position"),
    vectors("member_displacement"),
    chunks(read("member_depth"), axes),
  ];
  const [force, reach, shear, moment] = [
    numbers("axial_force"),
    numbers("yield_reach"),
    numbers("shear", axes - 1),
    numbers("moment", axes - 1),
  ];
  return rests.map((rest, member) => ({
    rest,
    movement: movements[member],
    yielded: reach[member].map((each) => (each > 1 ? 1 : 0)),
    forces: { force: force[member], shear: shear[member], moment: moment[member] },
    bends: depths[member].some((part) => part !== 0),
    depth: depths[member],
  }));
}

/**
 * @param {Arrays} read
 * @param {number[]} ids
 * @returns {State[]}
 */
function statesOfNet(read, ids) {
  const axes = read("position").length / ids.length;
  if (!read("force").length || Number.isNaN(read("force")[0])) {
    return [];
  }
  const [places, movements, reactions, applied] = ["position", "displacement", "reaction", "applied_force"].map(
    (name) => chunks(read(name), axes),
  );
  const moments = chunks(read("reaction_moment"), axes === 2 ? 1 : 3);
  const byId = new Map(ids.map((id, node) => [Math.fround(id), node]));
  const bars = read("force").map((force, member) => {
    const ends = [read("from_node")[member], read("to_node")[member]].map((id) => byId.get(id) || 0);
    const rest = ends.map((node) => places[node]);
    return {
      rest,
      movement: ends.map((node) => movements[node]),
      yielded: ends.map(() => read("state")[member]),
      forces: { force: [force, force] },
      bends: false,
    };
  });
  const isHeld = (/** @type {number} */ node) =>
    read("is_support").length ? read("is_support")[node] === 1 : reactions[node].some((part) => part !== 0);
  const supports = upTo(ids.length)
    .filter(isHeld)
    .map((node) => {
      const moment = moments[node] || [];
      return {
        name: `node ${ids[node]}`,
        place: places[node],
        isFixed: moment.some((part) => part !== 0),
        force: reactions[node],
        moment,
      };
    });
  const members = read("axial_force").length ? membersOfFrame(read, axes) : bars;
  const loads = applied.map((force, node) => ({ place: places[node], force }));
  return [{ label: "Stored state", load: read("load")[0] + 0, deflection: NaN, members, supports, hinges: [], loads }];
}

/**
 * @param {Arrays} read
 * @returns {State[]}
 */
function statesOfColumn(read) {
  const rest = read("position").map((share) => [share, 0]);
  return chunks(read("shape"), rest.length)
    .map((shape, mode) => {
      const members = [{ rest, movement: shape.map((value) => [0, value / 8]), yielded: [], forces: {}, bends: true }];
      return {
        label: `Mode ${mode + 1}`,
        load: read("load")[mode],
        deflection: NaN,
        members,
        supports: [],
        hinges: [],
        loads: [],
      };
    })
    .filter((state) => !Number.isNaN(state.load));
}

/**
 * @param {StoredArrays} stored
 * @param {About} about
 */
function statesOf(stored, about) {
  const arrays = new Map(
    Object.entries(stored).map(([path, bytes]) => [
      path.split("/")[1],
      Array.from(new Float32Array(bytesOf(bytes).buffer)),
    ]),
  );
  const read = (/** @type {string} */ name) => arrays.get(name) || [];
  if (about.model === "arch" || about.model === "column") {
    return about.model === "arch" ? statesOfArch(read) : statesOfColumn(read);
  }
  return about.node_ids ? statesOfNet(read, Array.from(new Column(about.node_ids).values)) : [];
}
