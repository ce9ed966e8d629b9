#include "tools/zsolve/report/html_text.hpp"

namespace zsolve::html {

// The page has no script: a cell's panel shows while it is the target of the address.
std::string_view style() {
  return R"css(
:root { --side: 420px; --ink: #1c2430; --dim: #566273; --line: #dbe0e7; --accent: #174ea6; }
* { box-sizing: border-box; }
body { margin: 0; color: var(--ink); background: #fff; font: 14px/1.45 system-ui, sans-serif; }
main { margin-right: var(--side); padding: 20px 28px 40px; }
h1 { margin: 0; font-size: 24px; }
h2 { margin: 26px 0 8px; font-size: 17px; }
h2 small, .dim, dt { color: var(--dim); font-weight: 400; font-size: 13px; }
h3 { margin: 20px 0 6px; padding-top: 12px; border-top: 1px solid var(--line); font-size: 14px; }
p { margin: 6px 0; }
a { color: var(--accent); }
sub, sup { line-height: 0; }
code, pre { font: 12px/1.5 ui-monospace, monospace; }
code { overflow-wrap: anywhere; }
code.copy { display: block; margin: 6px 0; padding: 6px 9px; border-radius: 5px;
  background: #e9edf2; user-select: all; }
pre { overflow: auto; }
summary { cursor: pointer; color: var(--accent); }

.counted { background: #e0f1e4; }
.searched { background: #93d3a8; }
.open { background: #ffe3a3; }
.conditional { background: #ddd2f7; }
.failed { background: #f6a5a0; }
.listed { text-decoration: underline 2px; text-underline-offset: 2px; }
.legend { display: flex; flex-wrap: wrap; gap: 6px; margin-top: 10px; font-size: 12px; }
.legend span { padding: 2px 9px; border-radius: 4px; }

.grid { overflow-x: auto; }
.grid table { border-spacing: 2px; font-size: 12px; font-variant-numeric: tabular-nums; }
.grid th { padding: 0 4px; color: var(--dim); font-weight: 500; white-space: nowrap; }
.grid th[scope=row] { position: sticky; left: 0; background: #fff; text-align: right; }
.grid td { padding: 0; border-radius: 3px; }
.grid td > a { display: block; min-width: 27px; padding: 3px 2px; border-radius: 3px; color: inherit;
  text-align: center; white-space: nowrap; }
.grid td > a:not(.listed) { text-decoration: none; }
.grid td > a:hover { outline: 2px solid var(--dim); }
.grid td:has(> :target) > a { background: var(--ink); color: #fff; }

.panel { position: fixed; z-index: 1; inset: 0 0 0 auto; width: var(--side); padding: 20px 24px;
  overflow: hidden auto; overflow-wrap: anywhere; border-left: 1px solid var(--line);
  background: #f8fafc; font-size: 14px; }
.panel h2 { margin: 0 0 6px; font-size: 22px; }
section.panel { z-index: 2; outline: 0; }
section.panel:not(:target) { display: none; }
.panel svg { display: block; max-width: 100%; height: auto; margin: 8px 0; }
.panel dl { display: grid; grid-template-columns: 84px minmax(0, 1fr); gap: 2px 10px; margin: 6px 0;
  align-items: baseline; }
.panel dd { margin: 0; }
.panel dd a { display: inline-block; margin-right: 8px; }
.close { float: right; font-size: 20px; text-decoration: none; }
.badge { padding: 2px 9px; border-radius: 4px; font-size: 12px; }

@media (max-width: 860px) {
  main { margin: 0; padding: 14px 12px 60vh; }
  aside.panel { display: none; }
  .panel { inset: 45vh 0 0; width: auto; border: 0; box-shadow: 0 -2px 12px #0003; }
}
@media print {
  main { margin: 0; }
  .panel { display: none; }
  .grid { overflow: visible; print-color-adjust: exact; }
}
)css";
}

}  // namespace zsolve::html
