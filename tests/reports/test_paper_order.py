"""The validation report speaks of the paper in its own numbering, and counts only its own errors against it."""
import re

NUMBERED = ["Theorem 3.1", "Theorem 3.2", "Remark 3.3", "Proposition 3.4", "Assumption 3.5", "Theorem 3.6",
            "Example 3.7", "Proposition 3.8", "Proposition B.1", "Lemma B.2", "Lemma B.3"]
EXHIBITS = {"Figure": 27, "Table": 10}


def labels_of(table):
    return list(dict.fromkeys(re.findall(r"(?m)^\| \[?([^|\]]+?)(?:\]\S*)? \|", table)))


def test_a_whole_run(certmdp):
    terminal = certmdp("verify", "--cases", 100, "--out", "all").stdout
    assert "wrong-" not in terminal and re.search(r"Planted variants +\d+ refuted\n", terminal)
    first_screen, table, *rest = (certmdp.folder / "all" / "report.md").read_text().split("\n## ")
    assert "main theorems hold on every model that was checked" in first_screen
    assert "a start that can be left" in first_screen and "Appendix E.7" in first_screen
    assert "retraining" not in (first_screen + table).lower() and "every finite model" not in first_screen
    labels = labels_of(table)
    assert [label for label in labels if label in NUMBERED] == NUMBERED
    for kind, count in EXHIBITS.items():
        assert [label for label in labels if label.startswith(kind)] == [f"{kind} {n + 1}" for n in range(count)]
    [cautions] = [section for section in rest if section.startswith("Cautions\n")]
    assert "monotone-with-retraining" in cautions and "hold-action-equivalence" in cautions
    assert "<mo>_</mo>" not in (certmdp.folder / "all" / "report.html").read_text()


def test_a_caution_is_not_called_wrong_as_printed(certmdp):
    words = ["verify", "--claim", "monotone-with-retraining", "--out", "one"]
    assert "Wrong as printed" not in certmdp(*words).stdout
    assert certmdp.json(*words)["claims"][0]["origin"] == "caution"


def test_the_committed_summary_gives_every_figure_and_table_a_row(certmdp):
    summary = (certmdp.root / "reports" / "paper" / "reproduce" / "summary.md").read_text()
    rows = labels_of(summary.split("\n## ")[1])
    assert {f"{kind} {n + 1}" for kind, count in EXHIBITS.items() for n in range(count)} <= set(rows)
