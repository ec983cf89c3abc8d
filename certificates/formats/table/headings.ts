// What the names of columns mean.

/** For each axis: its usual names, then letters that count only when the other axis has its letter too. */
const AXES = [
  {
    names: /^(x|eastings?|east|este|est|leste|oost|lon|long|lng|longitude|rechtswert|ostwert|points?0|utme)$/,
    letter: /^e$/,
  },
  {
    names: /^(y|northings?|north|norte|nord|noord|lat|latitude|hochwert|nordwert|points?1|utmn)$/,
    letter: /^n$/,
  },
  {
    names: /^(z|elev|elevation|height|ht|up|cota|quota|alt|altitude|depth|level|h(ö|oe|o)he|points?2)$/,
    letter: /^(h|rl|el)$/,
  },
];
/** Words that leave the meaning of a name as it is. */
const FILLER =
  /^(coords?|coordinates?|pos|position|point|pt|vertex|node|utm|decimal|dd|m|mm|cm|km|ft|deg|degrees|met(er|re)s?|wgs84)$/;
const INDEX =
  /^(|#|i|n|k|p|no|nr|num|number|idx|index|row|name|label|station|unnamed0|(point|pt|node|vertex|object|f|tri|triangle|element|face|segment)?(id|no|nr|number)?)$/;
/** Words that make a pair of columns a vector or an uncertainty, and no place. */
const NO_PLACE =
  /^(err(or)?s?|sd|std|stdev|dev|sig(ma)?|rmse?|var|acc(uracy)?|prec(ision)?|unc(ertainty)?|res(idual)?|vel(ocity)?|speed|wind|current|flux|force|normals?|grad(ient)?|slope|disp(lacement)?|delta|diff|offset|shift|size|scale|[duv])$/;
/** A height that is the instrument's, and not the ground's. */
const OF_INSTRUMENT = /^(antenna|ant|pole|rod|target|prism|reflector|instrument|inst)$/;
const GENERIC = /^(v|c|x|var|col|column|field|dim|unnamed)?\d+$/;

function wordsOf(heading: string): string[] {
  const bare = heading.replace(/[([][^)\]]*[)\]]/g, ' ').replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return bare.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/** 0 if a heading says that it runs east and 1 if north, whatever letter it has: X is north in many countries. */
export function compassOf(heading: string): number | undefined {
  const words = wordsOf(heading.replace(/[()[\]]/g, ' '));
  const [east, north] = AXES.slice(0, 2).map(({ names, letter }) =>
    words.some((word) => letter.test(word) || (names.test(word) && !/^([xy]|points?\d)$/.test(word))),
  );
  return east === north ? undefined : Number(north);
}

/** The columns that could be x, y and z: those with the plainest claim to each. */
export function axisColumns(headings: readonly string[]): number[][] {
  const all = headings.map(wordsOf);
  // ParaView counts Points_0, Points_1, Points_2. Without the first, the count may begin at x, as in MATLAB.
  const fromZero = all.some((list) => /points?0/.test(list.join('')));
  const words = all.map((list) =>
    (!fromZero && /^points?[12]$/.test(list.join(''))) ||
    (list.length > 1 &&
      list.some((word) => OF_INSTRUMENT.test(word)) &&
      list.some((word) => /^(height|ht|h)$/.test(word)))
      ? []
      : list,
  );
  const cores = words.map((list) =>
    list
      .filter((word) => !FILLER.test(word))
      .join('')
      .replace(/^(coord|pos)|(coord|pos)$/, ''),
  );
  const where = (test: (k: number) => boolean): number[] => [...headings.keys()].filter(test);
  const lettered = AXES.map(({ letter }) => where((k) => letter.test(cores[k])));
  return AXES.map(({ names }, axis) => {
    const tiers = [
      where((k) => names.test(cores[k]) || names.test(words[k].join(''))),
      axis === 2 || (lettered[0].length > 0 && lettered[1].length > 0) ? lettered[axis] : [],
      where((k) => words[k].some((word) => names.test(word))),
    ];
    return tiers.find((tier) => tier.length > 0) ?? [];
  });
}

/** Every x among these columns that has a y to go with it, however slight their claim. */
export function planePairs(headings: readonly string[], columns: readonly number[]): number[][] {
  const plainest = axisColumns(headings);
  const claims = (k: number, axis: number): boolean => {
    const words = wordsOf(headings[k] ?? '');
    const { names, letter } = AXES[axis];
    // A zone or a year may be joined on, as in X27700.
    const parts = words.flatMap((word) => word.split(/\d+/));
    const named = plainest[axis].includes(k) || parts.some((part) => names.test(part));
    const other = parts.some((part) => AXES[1 - axis].names.test(part) || (axis === 1 && part === 'e'));
    return (
      (named || (!other && parts.some((part) => letter.test(part)))) &&
      !words.some((word) => NO_PLACE.test(word))
    );
  };
  return [false, true].flatMap((degrees) => {
    const kind = columns.filter((k) => isDegreesHeading(headings[k] ?? '') === degrees);
    const [xs, ys] = [0, 1].map((axis) => kind.filter((k) => claims(k, axis)));
    // A lone N beside a northing is a count.
    const [x, y] =
      xs.length === ys.length
        ? [xs, ys]
        : [xs, ys].map((list) => list.filter((k) => headings[k].length > 1 || /[xy]/i.test(headings[k])));
    return x.length === y.length ? x.map((k, at) => [k, y[at]]).filter(([a, b]) => a !== b) : [];
  });
}

export function isDegreesHeading(heading: string): boolean {
  return wordsOf(heading).some((word) => /^(lon|long|lng|longitude|lat|latitude)\d*$/.test(word));
}

export function namesAxes(headings: readonly string[]): boolean {
  const [x, y] = axisColumns(headings);
  return x.some((k) => y.some((other) => other !== k));
}

/** Such as the second word of Point ID or X Coord. */
export function couldEndName(word: string): boolean {
  return FILLER.test(wordsOf(word).join('')) || isIndexHeading(word);
}

export function isIndexHeading(heading: string): boolean {
  return INDEX.test(wordsOf(heading).join(''));
}

/** Wider than `isIndexHeading`: whatever could name points, such as gid, Pt Name or Punktnummer. */
export function isIdHeading(heading: string): boolean {
  const name = wordsOf(heading).join('');
  return INDEX.test(name) || /(id|name|num|number|nummer|nr|index|idx|label)$|^(pnt|punkt|pkt|id)/.test(name);
}

/** Whether two headings run on as the corners of one element do: i and j, n3 and n4, or node twice. */
export function areSiblings(first: string, second: string): boolean {
  const [a, b] = [first, second].map((heading) => wordsOf(heading).join('').replace(/\d/g, ''));
  if (a.length === 1 && b.length === 1 && b.charCodeAt(0) === a.charCodeAt(0) + 1) return true;
  return a !== '' && a === b;
}

export function isMarkerHeading(heading: string): boolean {
  return /marker|attr|tag|region|material|zone|label|code|type|group|boundary/i.test(heading);
}

/** Such as V1 or column 2, which say no more than no heading does. */
export function isGenericHeading(heading: string): boolean {
  return GENERIC.test(wordsOf(heading).join(''));
}
