//! The HTML report in Chromium.

use std::process::Command;

use serde_json::{Value, json};

use super::succeed;
use crate::common::Project;

/// Opens the page with `probe` as one more script, and gives what that returns.
fn evaluate(project: &Project, page: &str, probe: &str) -> Value {
    let script = format!(
        "<script>const all = (selector) => [...document.querySelectorAll(selector)];
         document.title = 'RESULT' + encodeURIComponent(JSON.stringify((() => {{ {probe} }})()));</script></body>"
    );
    let page = project.write("page.html", page.replace("</body>", &script));
    let mut chromium = Command::new("chromium");
    chromium.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]);
    chromium.args(["--disable-background-networking", "--disable-component-update", "--dump-dom"]);
    // Chromium does not start as root with its sandbox on.
    chromium.args((succeed(Command::new("id").arg("-u")).trim() == "0").then_some("--no-sandbox"));
    let dom = succeed(chromium.arg(format!("--user-data-dir={}", project.path("profile").display())).arg(page));
    let result = dom.split_once("<title>RESULT").and_then(|(_, rest)| rest.split_once('<')).expect("the probe ran").0;
    serde_json::from_str(&percent_encoding::percent_decode_str(result).decode_utf8().unwrap()).unwrap()
}

fn sampling(taps: usize, rest: &str) -> String {
    let taps = "    c = texture2D(s, c.xy);\n".repeat(taps);
    format!(
        "precision mediump float; uniform sampler2D s;\nvoid main() {{ vec4 c = vec4(0);\n{taps}{rest}gl_FragColor = c; }}"
    )
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_sorts_and_shows_budgets_heat_and_findings() {
    let project = Project::new(&[
        ("a.frag", &sampling(2, "if (c.a < 0.5) discard;\n")),
        ("b.frag", &sampling(48, "")),
        ("c.frag", &sampling(12, "")),
        ("shadelint.toml", "[[budget]]\ntexture = 6\ngpu = 'g78'"),
    ]);
    let run = project.run("cost --format html --gpu g78,adreno-650");
    assert_eq!(run.status, 1);
    let probe = "
        const sorted = () => (all('#overview button')[3].click(), all('#overview a').map((link) => link.textContent).join(' '));
        const width = (element) => element.getBoundingClientRect().width;
        const discard = all('.finding').find((finding) => finding.textContent.includes('[discard]'));
        return {
            bars: all('#overview td:nth-child(4) .texture').map((bar) => Math.round(100 * width(bar) / width(bar.parentNode))),
            over: all('#overview span.over').map((figure) => figure.textContent),
            orders: [sorted(), sorted()],
            discard: discard.closest('tr').querySelector('code').textContent,
            heat: all('#shader-0 .heat:first-child').map((cell) => cell.textContent).filter((text) => text == '0.25').length,
            unvalidated: all('#overview th').map((heading) => heading.textContent.includes('not validated')).slice(3),
        };";
    let expected = json!({
        "bars": [8, 100, 50],
        "over": ["12.00 of 6.00"],
        "orders": ["b.frag c.frag a.frag", "a.frag c.frag b.frag"],
        "discard": "if (c.a < 0.5) discard;",
        "heat": 2,
        "unvalidated": [false, true],
    });
    assert_eq!(evaluate(&project, &run.stdout, probe), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn shader_text_and_file_names_stay_text() {
    let (name, comment) = ("<img src=x onerror=\"window.ran=1\">.frag", "// </code><script>window.ran = 1</script>");
    let project = Project::new(&[
        (name, &sampling(1, &format!("{comment}\n"))),
        ("b.frag", "#error <img src=x>\nvoid main() {}"),
    ]);
    let probe = "return [window.ran ?? 0, all('img').length, all('h2')[0].textContent, all('code')[3].textContent];";
    assert_eq!(evaluate(&project, &project.run("cost --format html").stdout, probe), json!([0, 0, name, comment]));
}
