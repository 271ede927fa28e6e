"""The parts of `reproduce` that need no training."""


def run_part(certmdp, name):
    part, = certmdp.json("reproduce", "--only", name, "--out", "out")["parts"]
    assert part["sound"]
    return part


def table_of(part):
    return next(block["rows"] for block in part["body"] if block["type"] == "table")


def test_the_queueing_rules_have_the_known_costs(certmdp):
    costs = [round(float(row[-1]), 2) for row in table_of(run_part(certmdp, "queueing-rules"))]
    assert costs == [1171.18, 1271.03, 80.60, 631.06, 1300.05, 1281.11]


def test_the_criss_cross_optimum_is_within_one_percent(certmdp):
    found = [float(entry["ours"]) for entry in run_part(certmdp, "criss-cross")["comparisons"][:4]]
    assert all(abs(ours / published - 1) < 0.01 for ours, published in zip(found, [0.671, 0.843, 2.084, 2.829]))


def test_the_audit_finds_the_normal_p_values(certmdp):
    part = run_part(certmdp, "tables")
    rows = {row[0]: row[1:5] for row in table_of(part)}
    assert rows["market making, τ = 5e-4"] == ["2.48", "17.6", "0.0118", "0.0066"]
    assert rows["queueing, τ = 1e-4"] == ["2.41", "5.85", "0.0268", "0.0080"]
    assert rows["queueing, τ = 1"] == ["1.91", "4.74", "0.0588", "0.0281"]
    verdicts = {entry["what"]: entry["verdict"] for entry in part["comparisons"]}
    assert [verdict for what, verdict in verdicts.items() if "p-value" in what or "Welch" in what] == ["differs"]
    assert verdicts["Shares of J*"] == "reproduced"


def test_the_market_making_parts_draw_their_figures(certmdp):
    for name, figure in (("regions", "regions-3"), ("certificates", "cross-section-beta-G"),
                         ("cost-parts", "cost-parts"), ("discrete-time", "discrete-time-growth")):
        comparisons = run_part(certmdp, name)["comparisons"]
        assert comparisons and all(each["sources"] for each in comparisons)
        # Appendix E's model is not known.
        is_open = all(each["verdict"] == "not determined" for each in comparisons)
        assert is_open == (name in ("certificates", "cost-parts"))
        assert (certmdp.folder / "out" / "figures" / f"{figure}.svg").exists()
