// The style sheet that all our pages share.

export const STYLE: string = `
* { box-sizing: border-box } [hidden] { display: none !important }
body { margin: 0; font: 15px/1.4 system-ui, sans-serif; color: #16181c; background: #fff }
header, article { padding: 10px 16px } h1 { margin: 0; font-size: 19px; overflow-wrap: anywhere } h2 { margin: 14px 0 4px; font-size: 15px }
p { margin: 4px 0; overflow-wrap: anywhere } ul, ol { list-style: none; margin: 0; padding: 0 }
button, select, input { font: inherit; color: inherit; max-width: 100% }
button, select, input[type=text] { min-height: 34px; padding: 4px 10px; border: 1px solid #9aa0a8; border-radius: 5px; background: #fff }
button { min-width: 34px; cursor: pointer } button:hover { background: #f0f2f4 }
.verdict { padding: 1px 8px; border-radius: 4px; color: #fff; background: #b3141b; white-space: nowrap } .verdict.pass { background: #006b4f }
.warning { padding: 4px 8px; border-left: 4px solid #c77700; background: #fdf1d6 } .note { color: #454a52; font-size: 13px; margin: 6px 0 }
.row { display: flex; flex-wrap: wrap; gap: 6px 8px; align-items: center }
.viewer { display: flex; flex-direction: column; height: 100vh; height: 100dvh }
main { flex: 1; display: flex; flex-direction: row-reverse; min-height: 0; border-top: 1px solid #c8ccd2 }
aside { flex: none; width: 380px; overflow: auto; border-right: 1px solid #c8ccd2; padding: 4px 16px 16px }
.figure { flex: 1; display: flex; flex-direction: column; min-width: 0; min-height: 0 }
#picture { flex: 1; position: relative; overflow: hidden; cursor: grab; touch-action: none; user-select: none }
#picture > * { position: absolute; pointer-events: none } #picture > canvas { width: 100%; height: 100% }
#pointer { right: 0; bottom: 0; padding: 0 6px; font-size: 12px; background: #fffd; font-variant-numeric: tabular-nums }
#caption { display: none; padding: 0 12px; font-size: 13px }
nav { padding: 6px 12px; border-top: 1px solid #c8ccd2 }
.flips { flex: 1 1 260px; display: flex; gap: 8px; align-items: center; white-space: nowrap } #step { flex: 1; min-width: 0 }
#key { display: flex; flex-wrap: wrap; gap: 2px 16px; padding: 0 12px 6px; font-size: 13px } #key:empty { display: none }
#key span { display: flex; gap: 5px; align-items: center; overflow-wrap: anywhere } .patch, .bar { flex: none; width: 14px; height: 12px; border: 1px solid #9aa0a8 } .bar { width: 130px }
#findings { margin-top: 6px } .legend label { display: flex; gap: 6px; align-items: center } .legend svg { flex: none }
#position { min-width: 84px; font-size: 13px }
#findings button { display: block; width: 100%; padding: 6px; border: 0; border-top: 1px solid #e4e6ea; border-radius: 0; font-size: 13px; text-align: left; overflow-wrap: anywhere }
#findings svg { float: left; margin-right: 6px } #findings [aria-current] { background: #fdf1d6 } #findings .turn { text-align: center; color: #0059a8 }
table { border-collapse: collapse; width: 100% } td, th { padding: 6px 10px; border-top: 1px solid #e4e6ea; text-align: left; vertical-align: top }
details > svg { max-width: 100%; height: auto } summary { cursor: pointer }
@media (width <= 760px) {
  h1 { font-size: 16px } .viewer { height: auto } main { flex-direction: column } aside { width: auto; border: 0 }
  #picture { flex: none; height: min(58vh, 100vw) } #caption { display: block }
}`;
