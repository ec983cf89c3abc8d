// Small LandXML files. The kite's long diagonal, from point 10 to point 30, is illegal.
export const KITE_POINTS =
  '<P id="10">0 0 1</P><P id="20">-1 4 2</P><P id="30">0 8 1</P><P id="40">1 4 5</P>';
export const KITE_FACES = '<F>10 20 30</F>\n<F>10 30 40</F>';

export function surface({
  name = 'ground',
  points = KITE_POINTS,
  faces = KITE_FACES,
  source = '',
  more = '',
} = {}) {
  return `<Surface name="${name}"><SourceData>${source}</SourceData>
<Definition surfType="TIN"${more}><Pnts>${points}</Pnts>
<Faces>${faces}</Faces></Definition></Surface>`;
}

export const breakline = (list, element = 'PntList2D') =>
  `<Breaklines><Breakline name="ridge"><${element}>${list}</${element}></Breakline></Breaklines>`;

export const landXml = (surfaces, before = '') =>
  `<?xml version="1.0"?>\n<LandXML version="1.2">${before}<Surfaces>${surfaces}</Surfaces></LandXML>\n`;

export const samples = [
  ['kite.xml', landXml(surface({ source: breakline('0 1e-9 1 0 8 1', 'PntList3D') }))],
  [
    'masked.landxml',
    landXml(
      surface({
        name: 'a &amp; b',
        points: `${KITE_POINTS}<P id="5" pntRef="peg"/>`,
        faces:
          '<F n="3 0 2" b="1" m="1">10 20 30</F><F n="1 0 0" m="1">10 30 40</F><F i="1" n="1 0 0">20 10 5</F>',
        source: breakline('peg 10 20', 'PntRefList'),
      }),
      '<!-- pegs --><CgPoints><CgPoint name="peg"><![CDATA[-5 0 0]]></CgPoint></CgPoints>',
    ),
  ],
];
