// What an analysis takes for granted, and what it leaves out.

/** @type {[RegExp, string][]} Each applies if one of the lines "key=value" of the case matches. */
const ASSUMPTIONS = [
  [
    /^model=/m,
    "All numbers are in the study's own units. Loads, factors and strengths are the study's, and none comes from a design code.",
  ],
  [/^model=(?!column)/m, "Loads are static. Creep, fatigue, fire and the strength of joints are left out."],
  [
    /^model=arch/m,
    "The arch stays in its plane, and is held against buckling out of it. Its displacements and rotations may be large, and its strains are taken as small.",
  ],
  [
    /^model=(arch|frame)/m,
    "Plane sections stay plane, and no wall or flange buckles locally. Stresses are those along the axis: shear does not enter the material's law.",
  ],
  [/^model=arch(?![^]*shear_modulus)/m, "The arch does not deform in shear."],
  [
    /^model=(arch|frame)(?![^]*^(arch\.imperfection=(?!0$)|imperfections\.|groups\..*\.bow=(?!0$)))/m,
    "The structure has no imperfection.",
  ],
  [/^model=frame/m, "Beams have no warping and no shear deformation."],
  [/^model=frame[^]*^axes=2/m, "The frame stays in its plane, and is held against buckling out of it."],
  [
    /^model=(truss|cable_net)|\.type=(bar|cable)/m,
    "Bars and cables are straight and pinned. A cable carries no compression, and a bar does not buckle between its nodes.",
  ],
  [
    /^analysis\.method=nonlinear/m,
    "Equilibrium is that of the displaced structure, so second-order effects are included.",
  ],
  [
    /^analysis\.method=(linear|hybrid)/m,
    "The analysis is of first order: it finds neither buckling nor second-order effects.",
  ],
  [/^model=column/m, "The column is straight and elastic, and its loads are those of linear buckling."],
  [/\.law=elastic/m, "An elastic material never yields or breaks, whatever its stress."],
  [
    /\.law=(power|bilinear|table|a2017)/m,
    "A metal yields alike in tension and compression, and does not break unless limits.strain says so.",
  ],
  [/\.law=masonry/m, "Masonry carries no tension, and its joints do not slide."],
  [/\.law=concrete/m, "Concrete carries no tension and does not fail in shear. Its bars do not slip."],
  [/\.law=timber/m, "Timber yields in compression and breaks in tension. It does not split across its grain."],
  [/\.kind=fill/m, "Fill only weighs on the arch, and does not resist its movement."],
  [/^ground\.stiffness=/m, "The ground is a bed of independent elastic springs, without friction."],
];

/** @param {string[][]} inputs each a key and its value */
function assumptionsOf(inputs) {
  const lines = inputs.map(([key, value]) => `${key.toLowerCase()}=${value}`).join("\n");
  return ASSUMPTIONS.filter(([pattern]) => pattern.test(lines)).map(([, text]) => text);
}
