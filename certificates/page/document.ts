// The page's markup, style and policy. The build puts the script in.
import { page } from '../pictures/html.js';
import { STYLE } from '../pictures/style.js';

const OWN_STYLE = `
#bar { padding: 6px 16px; background: #f4f5f6; border-bottom: 1px solid #c8ccd2 } #bar > b { font-size: 17px; margin-right: 4px }
#names { flex: 1 1 0; min-width: 0 } #names li { display: flex; gap: 6px; align-items: center; max-width: 100%; padding-left: 10px; border: 1px solid #c8ccd2; border-radius: 5px; background: #fff }
#names span { flex: 1; min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap } #names .unused span { text-decoration: line-through; color: #59606b }
#names select, #names button { flex: none; border: 0 } #names select { font-weight: bold; color: #0059a8; field-sizing: content }
main:has(.figure) { min-height: 360px } #doubt { padding: 0 16px 10px } .readings { align-items: stretch } .readings > div { min-width: 0; max-width: 100% } .readings pre { max-width: 560px }
.reading { display: flex; gap: 10px; align-items: center; width: 340px; padding: 4px; border-color: #0059a8; font-size: 13px; text-align: left; overflow-wrap: anywhere }
.reading svg { flex: none; background: #f4f5f6 } .reading b, .reading code { display: block } .reading b { font-size: 15px; color: #0059a8 } .reading[aria-pressed=true] { outline: 2px solid #0059a8; outline-offset: -2px }
#examples { display: grid; grid-template-columns: repeat(auto-fit, minmax(260px, 1fr)); gap: 8px; margin: 8px 0 20px } #examples button { padding: 8px 12px; text-align: left } #examples b { display: block; color: #0059a8 }
#work { padding: 10px 16px } #work progress { flex: 0 1 200px }
.primary { border-color: #0059a8; color: #fff; background: #0059a8 } .primary:hover { background: #004684 }
#welcome { width: min(680px, 100% - 32px); margin: 7vh auto 16px } #welcome h1 { font-size: 26px } #welcome p { margin: 10px 0 }
#zone { margin: 20px 0; padding: 28px 16px; border: 2px dashed #9aa0a8; border-radius: 10px; text-align: center } #zone .row { justify-content: center }
.dragging { outline: 4px dashed #0059a8; outline-offset: -6px }
.made { background: #0059a8 } .trouble { background: #59606b } main:not(:has(.figure)) { justify-content: start; flex-direction: column; overflow: auto }
main:not(:has(.figure)) aside { width: min(620px, 100%); border: 0 }
#actions { margin-top: 8px } #downloads a { padding: 5px 10px; border: 1px solid #0059a8; border-radius: 5px; color: #0059a8; overflow-wrap: anywhere; text-decoration: none }
.choice { display: grid; grid-template-columns: 1fr 55%; gap: 8px; align-items: center; margin: 4px 0; font-size: 13px; line-height: 1.15 }
.choice code { display: block; font-size: 11px; color: #59606b } .choice [type=checkbox] { justify-self: start } .choice > * { min-width: 0 }
.choice.asked > span { font-weight: bold } .choice.asked > :last-child { outline: 2px solid #c77700 } #more, #reread { margin: 6px 0; font-size: 13px }
.take { padding: 0 6px; font: 0.9em monospace; white-space: nowrap } code { white-space: nowrap } pre { margin: 6px 0; padding: 6px 8px; overflow: auto; font-size: 12px; background: #f4f5f6 } #command { white-space: pre-wrap; overflow-wrap: anywhere }
@media (width <= 760px) { #bar > b { flex: 1 } #names { order: 1; flex-basis: 100% } #names li, .reading { width: 100% } }`;

const BODY = `<div class="viewer">
<div id="bar" class="row" hidden><b>flipcert</b><button id="open" type="button">Add files</button><ul id="names" class="row" aria-label="Files"></ul><button id="reset" type="button">Start again</button></div>
<div id="work" class="row" hidden><progress></progress><span id="phase" role="status"></span><button id="cancel" type="button">Cancel</button></div>
<div id="welcome"><h1>Is your mesh Delaunay?</h1>
<p>flipcert tells you exactly, shows where it is not, and repairs it by flipping edges. It also makes a surface from points and breaklines.</p>
<div id="zone"><p><b>Drop a mesh here, or points and breaklines</b>, together or one after another.</p>
<p class="row"><button id="choose" class="primary" type="button">Choose files</button></p></div>
<h2>Or try an example</h2><div id="examples">
<button type="button" data-example="survey.csv breaklines.dxf"><b>A survey</b> Points, and breaklines that cross</button>
<button type="button" data-example="terrain.xml"><b>A terrain</b> A LandXML surface to repair</button>
<button type="button" data-example="estuary.gr3"><b>An estuary</b> A model's grid, in degrees</button>
<button type="button" data-example="field.json"><b>A plain mesh</b> Three illegal edges</button></div>
<p><b>Your files stay on this machine.</b> The page works offline, and your browser forbids it to make any request.</p>
<p class="note">It reads LandXML, DXF, Gmsh, VTK, Selafin, 2DM, ADCIRC, MIKE, FVCOM, SU2, XMS TIN, AVS, Medit, Triangle, OBJ, PLY, STL, OFF, GeoJSON, WKT, WKB, CSV, NumPy and JSON, also under gzip.</p>
<noscript><p class="warning">This page needs JavaScript.</p></noscript></div>
<header aria-live="polite" hidden></header><section id="doubt" hidden></section><main hidden></main>
<input id="files" type="file" multiple hidden></div>`;

/** Only this script and this style may run, and only a worker made in the page, which is under the same policy. */
export function documentOf(script: string, digest: (text: string) => string): string {
  const style = STYLE + OWN_STYLE;
  const allowed = `style-src '${digest(style)}'; script-src '${digest(script)}'; worker-src blob:`;
  return page('flipcert', `${BODY}\n<script>${script}</script>`, style, allowed);
}
