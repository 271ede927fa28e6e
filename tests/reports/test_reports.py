import json
import os
import re
import resource
import shutil
import signal
import subprocess
from xml.etree import ElementTree

import pytest

HOSTILE = '<script>x</script>|[a](b)`*_\x1b[31m\u202e"&$'


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_committed_report_has_todays_verdicts(certmdp):
    """Regenerate it with `./run verify --formal --out reports/paper`.

    This is the one run on all the Coq proofs. It uses a copy of the command, outside the checkout.
    """
    paper = certmdp.root / "reports" / "paper"
    committed = json.loads((paper / "results.json").read_text())
    certmdp.binary = shutil.copy(certmdp.binary, certmdp.folder)
    today = certmdp.json("verify", "--formal", "--out", "today")

    theorems = re.findall(r"(?m)^Theorem (\w+)_(holds|refuted) ",
                          (certmdp.root / "proofs_checks" / "formal" / "Theorems.v").read_text(encoding="utf-8"))
    assert len(theorems) >= 25
    by_coq = [claim for claim in today["claims"] if "formal" in claim]
    assert {claim["id"]: (claim["formal"]["theorem"], claim["verdict"]) for claim in by_coq} == {
        name.replace("_", "-"): (f"{name}_{end}", "proved" if end == "holds" else "refuted") for name, end in theorems}
    assert {axiom.split(".")[-1] for claim in by_coq for axiom in claim["formal"]["axioms"]} == {
        "classic", "functional_extensionality_dep", "sig_forall_dec", "sig_not_dec"}
    assert today["formal"] == committed["formal"]
    assert today["formal"]["changed_statements"] == []

    def verdicts(result):
        return [(claim["id"], claim["statement"], claim["verdict"], claim["expected"]) for claim in result["claims"]]

    assert verdicts(today) == verdicts(committed)
    sampled = [claim for claim in today["claims"] if claim["kind"] in ("claim", "invariance")]
    assert len(sampled) >= 26
    assert all(claim["cases"] >= 1000 and claim["undecided"] == 0 for claim in sampled)
    suite = ElementTree.parse(certmdp.folder / "today" / "junit.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures")) == (str(len(today["claims"])), "0")
    certmdp("report", paper / "results.json", "--out", "again")
    assert (certmdp.folder / "again" / "report.md").read_text() == (paper / "report.md").read_text()


def test_the_filter_changes_no_verdict_of_a_campaign(certmdp):
    def outcomes(*flags):
        claims = certmdp.json("verify", "--claim", "*-bound", "--cases", 300, *flags)["claims"]
        return [(claim["verdict"], claim["outcomes"], claim["cases_by_family"]) for claim in claims]

    assert outcomes() == outcomes("--no-filter")


def test_undecided_is_not_a_pass(certmdp):
    claim, = certmdp.json("verify", "--claim", "local-monotone", "--cases", 60, "--max-bits", 24, code=3)["claims"]
    assert claim["verdict"] == "undecided"
    assert claim["undecided"] > 0


@pytest.mark.parametrize("words", [
    ["eval", "two_states.json"], ["check", "two_states.json"], ["verify", "--claim", "invariance-*", "--cases", "5"],
    ["sweep", "market_making_nine.toml", "--vary", "sigma=1:3:5", "--reward-shift", "auto"],
    ["reproduce", "--only", "discrete-time"],
])
def test_report_renders_the_same_files_from_the_results(certmdp, words):
    shutil.copytree(certmdp.root / "examples", certmdp.folder, dirs_exist_ok=True)
    certmdp(*words, "--out", "first")
    (certmdp.folder / "second").mkdir()
    shutil.copy(certmdp.folder / "first" / "results.json", certmdp.folder / "second")
    certmdp("report", "second/results.json")
    assert contents(certmdp.folder / "first") == contents(certmdp.folder / "second")
    for figure in (certmdp.folder / "first").glob("figures/*.svg"):
        assert ElementTree.parse(figure).getroot().tag.endswith("svg")


def test_a_damaged_result_is_bad_input(certmdp, two_states):
    result = certmdp.json("check", certmdp.write("m.json", two_states))
    del result["sets"]["local"]["true_value"]
    assert "damaged" in certmdp.refusal("report", certmdp.write("results.json", result))
    assert "certmdp-result/1" in certmdp.refusal("report", "m.json")


@pytest.mark.parametrize("command", ["eval", "check"])
def test_names_stay_text(certmdp, two_states, command):
    two_states["states"][1] = two_states["actions"][1] = HOSTILE
    terminal = certmdp(command, certmdp.write("<b>.json", two_states).name, "--out", "out").stdout
    html, markdown = ((certmdp.folder / "out" / name).read_text() for name in ("report.html", "report.md"))
    assert "<script>x</script>" in terminal
    assert "&lt;script&gt;" in html
    assert r"&lt;/script&gt;\|\[a\](b)\`\*\_" in markdown
    assert not re.search("<script|<b>", html + re.sub("(?s)```.*?```", "", markdown))
    assert not re.search("[\x1b\u202e]", terminal + html + markdown)


def test_an_unwritable_destination_is_refused_before_the_work(certmdp):
    certmdp.write("file", "")
    assert "cannot be written" in certmdp.refusal("verify", "--cases", 10**9, "--out", "file/report")


def test_an_interrupt_or_a_full_disk_leaves_the_earlier_report(certmdp):
    words = ["verify", "--claim", "invariance-*", "--out", "out", "--cases"]
    certmdp(*words, 3)
    before = contents(certmdp.folder / "out")
    with subprocess.Popen([certmdp.binary, *words, "100000000"], cwd=certmdp.folder,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as running:
        with pytest.raises(subprocess.TimeoutExpired):
            running.wait(1)
        running.send_signal(signal.SIGINT)
    assert running.returncode == -signal.SIGINT
    limited = subprocess.run([certmdp.binary, *words, "4"], cwd=certmdp.folder, capture_output=True,
                             preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)))
    assert limited.returncode != 0
    assert contents(certmdp.folder / "out") == before


MEASURE = """<iframe src="out/report.html" style="width:360px;height:640px;border:0" onload="
  const page = this.contentDocument, sizes = tag => [...page.querySelectorAll(tag)].map(e => e.getBoundingClientRect());
  document.body.textContent = JSON.stringify({
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    verdict_bottom: sizes('.verdict')[0].bottom, errors: sizes('merror').length,
    formulas: sizes('math').filter(box => box.height > 10).length,
    plots: sizes('svg').filter(box => box.width > 250).length,
    dead_links: [...page.links].filter(link => !page.getElementById(link.hash.slice(1))).length,
    fetched: this.contentWindow.performance.getEntriesByType('resource').length})"></iframe>"""


def test_the_report_works_in_a_browser_at_phone_width(certmdp):
    certmdp("report", certmdp.root / "reports" / "paper" / "results.json", "--out", "out")
    page = certmdp.write("measure.html", MEASURE)
    flags = ["--headless", "--disable-gpu", "--disable-background-networking", "--disable-component-update",
             "--no-first-run", "--allow-file-access-from-files", f"--user-data-dir={certmdp.folder / 'profile'}"]
    if os.geteuid() == 0:
        flags.append("--no-sandbox")
    dom = subprocess.run(["chromium", *flags, "--dump-dom", page.as_uri()], capture_output=True, text=True,
                         timeout=300).stdout
    measured = json.loads(re.search(r"<body>(\{.*\})", dom).group(1))
    assert measured["overflow"] == measured["errors"] == measured["dead_links"] == measured["fetched"] == 0
    assert measured["verdict_bottom"] < 640
    assert measured["formulas"] > 50
    assert measured["plots"] > 15
