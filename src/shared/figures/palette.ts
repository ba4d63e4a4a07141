export const MARKERS = ['circle', 'square', 'triangle', 'diamond', 'cross', 'plus', 'star'] as const;
export const HATCHES = ['none', 'rising', 'falling', 'level', 'crossed', 'upright', 'grid'] as const;

export type Marker = (typeof MARKERS)[number];
export type Hatch = (typeof HATCHES)[number];

export interface SeriesStyle {
  /** The place in the palette that it began as. */
  readonly place: number;
  readonly colour: string;
  /** It chooses a line's dashes too. */
  readonly hatch: Hatch;
  readonly marker: Marker;
  /** The paper's own policy, which stands out. */
  readonly ours?: boolean;
}

/** The angles of the hatch lines, in degrees, and the dashes, in multiples of the line's width. */
export const PATTERNS: Record<Hatch, { readonly angles: number[]; readonly dash: number[] }> = {
  none: { angles: [], dash: [] },
  rising: { angles: [45], dash: [5, 1.5] },
  falling: { angles: [135], dash: [1, 1.5] },
  level: { angles: [0], dash: [5, 1.5, 1, 1.5] },
  crossed: { angles: [45, 135], dash: [2.5, 2.5] },
  upright: { angles: [90], dash: [9, 2] },
  grid: { angles: [0, 90], dash: [5, 1.5, 1, 1.5, 1, 1.5] },
};

/** Grey for LRU; then Okabe and Ito's colours, and two of Paul Tol's: ten that suit colour-blind readers. Ten more follow. */
const COLOURS = [
  '#999999',
  '#0072b2',
  '#e69f00',
  '#009e73',
  '#cc79a7',
  '#56b4e9',
  '#d55e00',
  '#f0e442',
  '#332288',
  '#882255',
  ...[
    '#44aa99',
    '#aa4499',
    '#999933',
    '#8c510a',
    '#ee3377',
    '#117733',
    '#b3a2e0',
    '#333333',
    '#a6d854',
    '#ffb3a7',
  ],
];

/** Paul Tol's light scheme, so that no part of a stacked bar is taken for a policy. */
const PART_COLOURS = ['#77aadd', '#ee8866', '#eedd88', '#44bb99', '#ffaabb', '#99ddff', '#bbcc33', '#dddddd'];

/** For a series that stands alone. Its place is the one that published charts give it. */
export const PLAIN_STYLE: SeriesStyle = { place: 91, colour: COLOURS[1], hatch: 'none', marker: 'circle' };

/** Past the colours come a lighter and a darker round of them. With seven patterns, the first 420 all differ. */
export function paletteStyle(index: number): SeriesStyle {
  const base = COLOURS[index % COLOURS.length];
  const rounds = [base, blend(base, '#ffffff', 0.45), blend(base, '#000000', 0.35)];
  const colour = rounds[Math.floor(index / COLOURS.length) % rounds.length];
  return {
    place: index,
    colour,
    hatch: HATCHES[index % HATCHES.length],
    marker: MARKERS[index % MARKERS.length],
  };
}

/** Series that share one policy's style, as the points of its sweep do, get its colour from light to dark. */
export function withVariants<Styled extends { style: SeriesStyle }>(series: readonly Styled[]): Styled[] {
  const kin = Map.groupBy(series, ({ style }) => style);
  return series.map((one) => {
    const all = kin.get(one.style)!;
    return { ...one, style: variantStyle(one.style, all.indexOf(one), all.length) };
  });
}

function variantStyle(style: SeriesStyle, at: number, count: number): SeriesStyle {
  if (count === 1) return style;
  const place = (2 * at) / (count - 1) - 1;
  const next = <Item>(items: readonly Item[], item: Item): Item =>
    items[(items.indexOf(item) + at) % items.length];
  return {
    ...style,
    colour:
      place < 0
        ? blend(style.colour, '#ffffff', -0.55 * place)
        : blend(style.colour, '#000000', 0.45 * place),
    hatch: next(HATCHES, style.hatch),
    marker: next(MARKERS, style.marker),
  };
}

/** A part of a stacked bar. Where the colour must tell the policy, the parts are shades of it, lighter upwards. */
export function partStyle(part: number, count: number, policy?: SeriesStyle): SeriesStyle {
  const colour = policy
    ? blend(policy.colour, '#ffffff', (0.7 * part) / Math.max(1, count - 1))
    : PART_COLOURS[part % PART_COLOURS.length];
  return { ...paletteStyle(part), colour, ours: policy?.ours };
}

/** The darkest colours would vanish on a dark screen. */
export function screenColour(colour: string, onDark: boolean): string {
  return onDark && luminance(colour) < 0.09 ? blend(colour, '#ffffff', 0.25) : colour;
}

/** A thin line needs more contrast with white paper than a bar does. */
export function lineColour(colour: string): string {
  return luminance(colour) > 0.6 ? blend(colour, '#000000', 0.22) : colour;
}

/** For the hatching and outline of a bar so narrow that black lines would hide its colour. */
export function deeper(colour: string): string {
  return blend(colour, '#000000', 0.3);
}

export function paler(colour: string): string {
  return blend(colour, '#ffffff', 0.4);
}

/** Black or white, whichever reads better on the colour. */
export function inkOn(colour: string): string {
  return luminance(colour) > 0.179 ? '#000000' : '#ffffff';
}

/** Viridis, whose lightness rises steadily, so it survives grey print. */
const HEAT = ['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725'];

export function heatColour(fraction: number): string {
  const place = Math.min(1, Math.max(0, fraction)) * (HEAT.length - 1);
  const stop = Math.min(HEAT.length - 2, Math.floor(place));
  return blend(HEAT[stop], HEAT[stop + 1], place - stop);
}

function channels(colour: string): number[] {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}

function blend(from: string, to: string, share: number): string {
  const target = channels(to);
  const mixed = channels(from).map((value, at) => Math.round(value + (target[at] - value) * share));
  return `#${mixed.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

/** Relative luminance, as WCAG defines it. */
function luminance(colour: string): number {
  const [red, green, blue] = channels(colour).map((value) =>
    value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
