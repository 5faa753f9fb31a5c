// The accents are from Okabe and Ito's palette for colour-blind readers. Shape or text repeats each one.
const COLOURS = `
:root { color-scheme: light dark; --page: #fff; --panel: #f4f6f8; --ink: #1b2530; --soft: #566373; --line: #d8dee5;
  --blue: #0072b2; --orange: #c77f00; --grey: #85909c; --red: #d55e00; }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #14191f; --panel: #1e252e; --ink: #e6ebf0; --soft: #a3afbc; --line: #36414d;
    --blue: #56b4e9; --orange: #f0b437; --grey: #8995a2; --red: #ff8a4a; }
}`;

export const DIAGRAM_STYLES = `${COLOURS}
.diagram { background: var(--page); font: 12px system-ui, sans-serif; }
.diagram text { fill: var(--ink); text-anchor: middle; dominant-baseline: central; pointer-events: none; }
.edge { fill: none; stroke: var(--grey); stroke-width: 1.2; }
.strip { fill: var(--panel); }
.edge.cut { stroke: var(--red); stroke-width: 2.5; stroke-dasharray: 5 3; }
.always { --own: var(--blue); } .free { --own: var(--orange); } .never { --own: var(--grey); }
.mark { fill: var(--page); stroke: var(--own); stroke-width: 2; }
.applied .mark { fill: var(--own); } .diagram .applied text { fill: var(--page); font-weight: 600; }
.cell { stroke: var(--grey); } .chosen .cell { stroke: var(--red); stroke-width: 3; }
.diagram .on-light { fill: #1b2530; } .diagram .on-dark { fill: #fff; } .diagram .caption { font-size: 10px; }`;

export const REPORT_STYLES = `${DIAGRAM_STYLES}
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 58rem; margin: 0 auto; padding: 2rem 1rem; overflow-wrap: anywhere; }
h1 { font-size: 1.9rem; line-height: 1.2; margin: 0 0 .3rem; }
h2 { font-size: 1.25rem; margin: 2.5rem 0 .4rem; padding-top: 1rem; border-top: 1px solid var(--line); break-after: avoid; }
h3 { font-size: 1rem; margin: 1rem 0 .4rem; break-after: avoid; }
p { margin: .5rem 0; } .note { color: var(--soft); font-size: .92rem; }
.finding { margin-top: 1.2rem; padding: .8rem 1.2rem; background: var(--panel); border-left: 4px solid var(--blue); border-radius: 4px; }
.finding p:first-child { font-size: 1.2rem; font-weight: 600; }
.bars { display: grid; grid-template-columns: fit-content(50%) 1fr max-content; gap: .3rem .8rem; align-items: center; margin: .8rem 0; break-inside: avoid; font-size: .92rem; }
.bars > :nth-child(3n) { text-align: right; font-variant-numeric: tabular-nums; }
.bar { height: 1rem; background: var(--grey); border-radius: 2px; } .bar.strong { background: var(--blue); }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(16rem, 1fr)); gap: 0 3rem; }
table { width: 100%; border-collapse: collapse; font-size: .92rem; }
th, td { padding: .35rem .6rem; border-bottom: 1px solid var(--line); text-align: left; }
th { background: var(--panel); overflow-wrap: normal; } tr { break-inside: avoid; }
.number { text-align: right; font-variant-numeric: tabular-nums; } td.number { white-space: nowrap; }
.rows { max-height: 28rem; overflow: auto; border: 1px solid var(--line); border-radius: 4px; }
.rows th { position: sticky; top: 0; } .rows td { overflow-wrap: break-word; }
th button { all: unset; cursor: pointer; } th button::after { content: '\\a0↕'; color: var(--grey); }
[aria-sort=ascending] button::after { content: '\\a0↑'; } [aria-sort=descending] button::after { content: '\\a0↓'; }
.print { display: none; }
input[type=search], select { font: inherit; padding: .35rem .6rem; margin-right: .6rem; max-width: 100%; color: inherit; background: var(--page); border: 1px solid var(--grey); border-radius: 4px; }
:focus-visible, th button:focus-visible { outline: 2px solid var(--blue); outline-offset: 2px; }
.picture { overflow: auto; margin: .8rem 0; text-align: center; break-inside: avoid; }
.picture > svg { max-width: 100%; height: auto; }
.picture.zoomed { max-height: 40rem; } .zoomed > svg { max-width: none; }
.rotation { cursor: pointer; } .rotation[aria-pressed=true] .mark { stroke: var(--ink); stroke-width: 4; }
.legend { display: flex; flex-wrap: wrap; gap: .2rem 1.2rem; font-size: .88rem; color: var(--soft); } .legend svg { vertical-align: -3px; }
#moves { white-space: pre-line; max-height: 14rem; overflow: auto; padding: .6rem 1rem; background: var(--panel); border-radius: 4px; font-size: .92rem; }
dl { display: grid; grid-template-columns: fit-content(30%) 1fr; gap: .3rem 1.2rem; font-size: .92rem; } dt { color: var(--soft); grid-column: 1; } dd { margin: 0; grid-column: 2; }
@page { margin: 16mm; }
@media print {
  body { font-size: 10.5pt; print-color-adjust: exact; } main { padding: 0; max-width: none; }
  .rows { max-height: none; overflow: visible; border: 0; } .rows th { position: static; } .rows td { padding: .1rem .6rem; }
  .long { columns: 2; column-gap: 6mm; } .long table { font-size: 7.5pt; line-height: 1.15; } .long th, .long td { padding: .08rem .3rem; }
  .print { display: inline; } .screen, th button.screen { display: none; } .picture > svg, .zoomed > svg { max-width: 100%; max-height: 22cm; }
}`;
