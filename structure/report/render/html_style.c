/* The style sheet of a page. */
#include "structure/report/render/html_parts.h"

static const char COLOURS[] =
    ":root{--page:#fcfbf8;--card:#fff;--ink:#1f2430;--faint:#646b78;--rule:#dfdcd3;"
    "--accent:#2c5fa8;--guess:#c2571a;--green:#c4e8cb;--red:#f7b9b2;--amber:#fbe3a1;"
    "--blue:#cfe0f7;--violet:#e2d3f5;--grey:#e6e4de}\n"
    "@media(prefers-color-scheme:dark){:root{--page:#15181e;--card:#1e222a;--ink:#e4e6eb;"
    "--faint:#9ba3b1;--rule:#343a46;--accent:#86b3f5;--guess:#f2a163;--green:#1f5233;"
    "--red:#862f2a;--amber:#6b5313;--blue:#24426d;--violet:#4a3573;--grey:#343a46}}\n";

static const char TEXT[] =
    "*{box-sizing:border-box}\n"
    "body{margin:0;background:var(--page);color:var(--ink);overflow-wrap:anywhere;"
    "font:1.0625rem/1.55 Charter,'Bitstream Charter','Sitka Text',Cambria,Georgia,serif}\n"
    "main,footer{max-width:60rem;margin:auto;padding:2rem 1.25rem}\n"
    "footer,.note,figcaption{color:var(--faint);font-size:.9rem}\n"
    "h1{font-size:1.75rem;line-height:1.25;margin:.5rem 0 1.25rem}\n"
    "h2{font-size:1.2rem;margin:2.25rem 0 .75rem;padding-bottom:.25rem;color:var(--accent);"
    "border-bottom:1px solid var(--rule)}\n"
    "h3,h4{margin:.25rem 0 .5rem}p{margin:.6rem 0}\n"
    "code{font:.88em ui-monospace,Menlo,Consolas,monospace}\n"
    "math{font-family:'Latin Modern Math','STIX Two Math','Cambria Math',math,serif;"
    "font-size:1.05em}\n"
    ".closure{border-top:1px solid;padding-top:1px}\n"
    "dl{display:grid;grid-template-columns:fit-content(13rem) minmax(0,1fr);gap:.2rem 1.5rem;"
    "align-items:baseline;margin:.75rem 0}\n"
    "dt{color:var(--faint)}dd{margin:0}\n"
    "dd,li,p{overflow:auto hidden;padding:.12rem 0}\n"
    ".warning{background:var(--amber);border-radius:6px;padding:.6rem 1.25rem}\n"
    "h1+dl,h1+p+dl,.warning+dl{background:var(--card);border:1px solid var(--rule);"
    "border-left:4px solid var(--accent);border-radius:6px;padding:1rem 1.25rem}\n"
    "ul{list-style:none;margin:.6rem 0;padding:0 0 0 1rem}\n"
    ".series{display:flex;flex-wrap:wrap;gap:0 .9rem;align-items:baseline}\n"
    ".series li:not(:last-child)::after{content:','}\n"
    "@media(max-width:34rem){body{font-size:1rem}main{padding:1rem .9rem}h1{font-size:1.4rem}"
    ".plot text{font-size:17px}dl{display:block}dt{font-size:.85rem}dd{margin-bottom:.4rem}"
    "ul{padding:0}}\n";

static const char TABLES[] =
    ".scroll{overflow-x:auto;margin:1rem 0}\n"
    "table{border-collapse:collapse;font-variant-numeric:tabular-nums;overflow-wrap:normal}\n"
    "th{font-weight:600;text-align:left;white-space:nowrap}\n"
    ".data th,.data td{padding:.25rem .75rem;border-bottom:1px solid var(--rule)}\n"
    ".data td{width:max-content;white-space:nowrap}.data td:last-child{white-space:normal}\n"
    ".data tr:first-child th{border-bottom:2px solid var(--faint)}\n"
    ".data tr:hover td{background:var(--card)}\n"
    "tr>th:first-child{position:sticky;left:0;background:var(--page)}\n"
    ".matrix{display:inline-flex;align-items:center;gap:.4rem;margin:.4rem 1.75rem .4rem 0;"
    "max-width:100%;overflow-x:auto;vertical-align:middle;white-space:nowrap}\n"
    ".matrix table{border-collapse:separate;border-inline:1.5px solid;border-radius:.55rem}\n"
    ".matrix td{padding:0 .4rem;text-align:center}\n"
    ".grid{border-collapse:separate;border-spacing:3px;font-size:.9rem}\n"
    ".grid th{font-weight:400;padding:0 .3rem}.grid td{padding:0}\n"
    ".grid th[scope=col]:not(:first-child){text-align:center;color:var(--faint)}\n"
    "summary{display:block;min-width:2.6rem;padding:.4rem .45rem;border-radius:5px;cursor:pointer;"
    "text-align:center;white-space:nowrap;background:var(--tone)}\n"
    "summary::-webkit-details-marker{display:none}\n"
    "summary:hover,[open]>summary{outline:2px solid var(--accent)}\n"
    ".green{--tone:var(--green)}.red{--tone:var(--red)}.amber{--tone:var(--amber)}"
    ".blue{--tone:var(--blue)}.violet{--tone:var(--violet)}.grey{--tone:var(--grey)}\n"
    ".red>summary{font-weight:700;text-decoration:underline}.amber>summary{font-style:italic}\n"
    "[open]>summary::before{content:'\\d7';position:fixed;inset:0;z-index:1;padding:0 1rem;"
    "background:#000a;color:#fff;font:2.2rem sans-serif;text-align:right}\n"
    ".panel{position:fixed;z-index:2;top:50%;left:50%;transform:translate(-50%,-50%);"
    "width:min(42rem,94vw);max-height:84vh;overflow:auto;padding:1rem 1.25rem;font-size:1rem;"
    "background:var(--card);border-top:8px solid var(--tone);border-radius:8px;"
    "overflow-wrap:anywhere}\n";

static const char FIGURES[] =
    "figure{margin:1.5rem 0}figcaption{margin-top:.4rem}\n"
    "svg{overflow:visible}svg text{fill:var(--faint);font-size:13px;text-anchor:middle}\n"
    ".blocks{display:flex;flex-wrap:wrap;gap:.75rem 1.25rem;align-items:flex-end}\n"
    ".blocks>div{display:flex;flex-direction:column;align-items:center;gap:.2rem;max-width:100%}\n"
    ".blocks small{color:var(--faint);line-height:1}\n"
    ".blocks rect{fill:var(--blue);stroke:var(--accent);stroke-width:1.5}\n"
    ".blocks path{stroke:var(--accent);opacity:.35}\n"
    ".blocks rect.radical{fill:var(--grey);stroke:var(--faint);stroke-dasharray:5 3}\n"
    ".plot,.quiver{display:block;width:100%;max-width:36rem}.quiver{max-width:24rem}\n"
    ".plot .rule{stroke:var(--rule)}.plot .left{text-anchor:end}\n"
    ".plot circle{fill:var(--accent);stroke:var(--accent);stroke-width:1.5}\n"
    ".plot circle.bound{fill:var(--page)}\n"
    ".plot polyline{fill:none;stroke:var(--accent);stroke-width:1.5}\n"
    ".plot polyline.guess{stroke:var(--guess);stroke-width:2;stroke-dasharray:6 4}\n"
    ".quiver circle{fill:var(--blue);stroke:var(--accent);stroke-width:1.5}\n"
    ".quiver path{fill:none;stroke:var(--ink);stroke-width:1.3}.quiver polygon{fill:var(--ink)}\n"
    ".quiver text{fill:var(--ink);dominant-baseline:central;font-size:15px}\n"
    ".quiver .count{fill:var(--guess);stroke:var(--page);stroke-width:5;paint-order:stroke}\n";

void html_style(Text *html)
{
    text_printf(html, "<style>\n%s%s%s%s</style>\n", COLOURS, TEXT, TABLES, FIGURES);
}
