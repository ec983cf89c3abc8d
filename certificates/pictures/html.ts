// Self-contained pages: one for a mesh, and the frame that the audit's index shares.

import { sizes, summary, warningLines } from '../diagnose/text.js';
import { faultLegend, lineLegend, SWATCH } from './legend.js';
import { DEFINITIONS } from './marks.js';
import { escaped } from './markup.js';
import type { Picture } from './svg.js';

const STYLE = `
* { box-sizing: border-box }
body { margin: 0; font: 15px/1.4 system-ui, sans-serif; color: #16181c; background: #fff }
header, article { padding: 10px 16px } h1 { margin: 0; font-size: 19px; overflow-wrap: anywhere } p { margin: 4px 0 }
.verdict { padding: 1px 8px; border-radius: 4px; color: #fff; background: #b3141b; white-space: nowrap } .verdict.pass { background: #006b4f }
.viewer { display: grid; grid-template-rows: auto 1fr; height: 100vh }
main { display: flex; min-height: 0; border-top: 1px solid #c8ccd2 }
aside { width: 340px; overflow: auto; border-right: 1px solid #c8ccd2; padding: 8px }
section { flex: 1; display: flex; flex-direction: column; min-width: 0; min-height: 0 }
#picture { flex: 1; width: 100%; min-height: 0; cursor: grab; touch-action: none; user-select: none }
nav { display: flex; flex-wrap: wrap; gap: 8px; align-items: center; padding: 6px 12px; border-top: 1px solid #c8ccd2 } #step { flex: 1 }
ul, ol { list-style: none; margin: 0; padding: 0 } .legend li { display: flex; gap: 8px; align-items: center } .legend svg { flex: none }
ol button { display: block; width: 100%; padding: 6px; border: 0; border-top: 1px solid #e4e6ea; background: none; font: inherit; font-size: 13px; text-align: left; cursor: pointer; overflow-wrap: anywhere }
ol button:hover, ol button[aria-current] { background: #fdf1d6 }
table { border-collapse: collapse; width: 100% } td, th { padding: 6px 10px; border-top: 1px solid #e4e6ea; text-align: left; vertical-align: top }
details > svg { max-width: 100%; height: auto } summary { cursor: pointer }
@media (max-width: 700px) { main { flex-direction: column-reverse } aside { width: auto; height: 35% } }`;

/** The policy keeps the page offline whatever it holds. */
export function page(title: string, body: string): string {
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${escaped(title)}</title><style>${STYLE}</style></head>
<body>${body}</body></html>
`;
}

export function badge(text: string, good: boolean): string {
  return `<span class="verdict${good ? ' pass' : ''}">${escaped(text)}</span>`;
}

/** `script` is viewer.ts, bundled. */
export function htmlOf({ name, report, before = report, scene }: Picture, script: string): string {
  const legend = [...faultLegend(before, scene), ...lineLegend(scene)].map(
    ({ swatch, text }) =>
      `<li><svg width="${SWATCH.width}" height="${SWATCH.height}">${swatch}</svg>${escaped(text)}</li>`,
  );
  const findings = scene.findings.map(
    ({ kind, message }) => `<li><button type="button"><b>${kind}</b> ${escaped(message)}</button></li>`,
  );
  const slider = `<label for="step">Flips</label><input id="step" type="range" min="0" max="${scene.flips.length}" value="0"><output id="count" for="step"></output>`;
  const body = `<div class="viewer">
<header><h1>${badge(report.verdict, report.passes === true)} ${escaped(`${name} ${summary(report)}`)}</h1>
${[sizes(report.counts), ...warningLines(report), ...report.notes, ...scene.omitted].map((note) => `<p>${escaped(note)}</p>`).join('')}</header>
<main><aside>${before === report ? '' : '<p><b>Before the repair</b></p>'}<ul class="legend">${legend.join('')}</ul>
<ol id="findings">${findings.join('\n')}</ol>${findings.length === 0 ? '<p>No findings.</p>' : ''}</aside>
<section><svg id="picture" role="img" aria-label="The mesh">${DEFINITIONS}<g id="drawing"></g></svg>
<nav><button id="in" type="button" aria-label="Zoom in">+</button><button id="out" type="button" aria-label="Zoom out">&minus;</button>
<button id="whole" type="button">Whole mesh</button>${scene.flips.length > 0 ? slider : '<span>Drag to pan, and scroll to zoom.</span>'}</nav></section></main></div>
<script id="scene" type="application/json">${JSON.stringify(scene).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>`;
  return page(`${report.verdict}: ${name}`, body);
}
