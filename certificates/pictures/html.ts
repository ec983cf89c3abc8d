// Self-contained pages: one for a mesh, and the frame that the others share.
import type { Chunks } from '../bytes/chunks.js';
import type { FullReport } from '../diagnose/report.js';
import { sizes, summary, warningLines } from '../diagnose/text.js';
import { escaped } from './markup.js';
import { packed } from './packing.js';
import type { Plot } from './plot.js';
import { STYLE } from './style.js';

const INLINE = "style-src 'unsafe-inline'; script-src 'unsafe-inline'";
const CLOSING = '</body></html>\n';

/** The policy keeps the page offline whatever it holds, so `allowed` must name no host. */
function opening(title: string, style: string, allowed: string): string {
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; form-action 'none'; ${allowed}">
<title>${escaped(title)}</title><style>${style}</style></head>
<body>`;
}

export function page(title: string, body: string, style: string = STYLE, allowed: string = INLINE): string {
  return opening(title, style, allowed) + body + CLOSING;
}

export function badge(text: string, good: boolean): string {
  return `<span class="verdict${good ? ' pass' : ''}">${escaped(text)}</span>`;
}

/** `script` is viewer/standalone.ts, bundled. After a repair, `report` is on the result, and the plot has the flips. */
export function* htmlOf(name: string, report: FullReport, plot: Plot, script: string): Chunks {
  const paragraphs = (kind: string, texts: readonly string[]): string =>
    texts.map((text) => `<p class="${kind}">${escaped(text)}</p>`).join('');
  const heading =
    plot.flips.length > 0 ? 'Before the repair' : plot.findings.length > 0 ? 'Findings' : 'No findings';
  yield opening(`${report.verdict}: ${name}`, STYLE, INLINE);
  yield `<div class="viewer">
<header><h1>${badge(report.verdict, report.passes === true)} ${escaped(`${name} ${summary(report)}`)}</h1>
<p>${sizes(report.counts)}</p>${paragraphs('warning', warningLines(report))}</header>
<main><section class="figure"><noscript>The picture needs JavaScript.</noscript></section>
<aside>${paragraphs('note', report.notes)}<h2>${heading}</h2></aside></main></div>
<script id="plot" type="text/plain">`;
  yield* packed(plot);
  yield `</script>\n<script>${script}</script>${CLOSING}`;
}
