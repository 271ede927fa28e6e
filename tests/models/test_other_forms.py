"""One chain in each form that PRISM, Storm, SciPy and gzip give it."""
import gzip
import io
import tarfile
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse

RATES = [[[0, 3, 2]], [["0.5", 0, 0]], [[0, 0, 0]]]
REWARDS = [[19], [0], [7]]
TRA = "# Transitions (CTMC)\n3 3\n0 1 3\n0 2 2\n1 0 0.5\n"
LABELS = '# Labels\n0="init" 1="deadlock"\n1: 0\n2: 1\n'
STATE_REWARDS = "# State rewards\n3 2\n0 4\n2 7\n"
JUMP_REWARDS = "# Transition rewards\n3 1\n0 1 5\n"
COMBINED = f"{TRA}\n# States\n(x)\n0:(0)\n1:(1)\n2:(2)\n\n{LABELS}\n"


def structure(name, text):
    return f'# Reward structure "{name}"\n{text}\n' if name else f"# Reward structure\n{text}\n"


def tar_of(**files):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        for name, text in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(text)
            archive.addfile(member, io.BytesIO(text.encode()))
    return packed.getvalue()


def gz(text):
    return gzip.compress(text.encode())


@pytest.mark.parametrize("files, rewards", [
    ({"m.tra": "3 3\n0 3:1 2:2\n1 0.5:0\n2\n", "m.lab": LABELS, "s": STATE_REWARDS, "t": "3 1\n0 5:1\n"}, "s t"),
    ({"m.tra": "3 3\n2\n0 3:1 2:2\n1 0.5:0\n", "m.lab": LABELS, "s": STATE_REWARDS, "t": "3 1\n0 5:1\n1\n2\n",
      "none": "# Transition rewards\n3 0\n0\n1\n2\n"}, "s t none"),
    ({"m.tra.gz": gz(TRA[:30]) + b"\n" + gz(TRA[30:]) + b"\r\n", "m.lab.gz": gz(LABELS) + b"\n", "s": STATE_REWARDS,
      "t": tar_of(t=JUMP_REWARDS) + b" \n"}, "s t"),
    ({"m.tra": "cTmC\n0 1 3\n0 2 2\n1 0 0.5\n", "m.lab": "#DECLARATION\ninit end\n#END\n1 init\n2 end\n",
      "s": "0 4\n2 7\n", "t": "0 1 5\n"}, "s t"),
    ({"m": "ctmc\n0 1 3\n0 2 2\n1 0 0.5\n", "m.lab": LABELS, "s": STATE_REWARDS, "t": JUMP_REWARDS}, "s t"),
    ({"m.tra.gz": gz(TRA), "m.lab.gz": gz(LABELS), "s.gz": gz(STATE_REWARDS), "t": gz(JUMP_REWARDS)}, "s.gz t"),
    ({"m.tra.gz": gz(TRA[:30]) + gz(TRA[30:]) + bytes(9), "m.lab": LABELS, "r": STATE_REWARDS + JUMP_REWARDS}, "r"),
    ({"m.pexp": COMBINED + structure("", STATE_REWARDS) + structure("", JUMP_REWARDS)}, ""),
    ({"m.gz": tar_of(m=COMBINED + structure("a", STATE_REWARDS) + structure("a", JUMP_REWARDS))}, ""),
    ({"m.pexp": COMBINED + structure("a", STATE_REWARDS) + structure("b", STATE_REWARDS)
      + structure("b", JUMP_REWARDS)}, "b"),
    ({"m.pexp": COMBINED + structure("a", "# State rewards\n3 0\n") + structure("", STATE_REWARDS)
      + structure("a", "# Transition rewards\n3 0\n") + structure("", JUMP_REWARDS)}, "2"),
])
def test_each_form_gives_the_same_case(certmdp, files, rewards):
    for name, content in files.items():
        certmdp.write(name, content)
    case = certmdp.json("convert", next(iter(files)), *(f"--rewards={name}" for name in rewards.split()))
    assert (case["rates"], case["rewards"], case["initial"]) == (RATES, REWARDS, [0, 1, 0])


def test_comments_of_a_hand_written_file_are_no_headings(certmdp):
    certmdp.write("m.tra", "# States\n3 3\n# Transitions\n0 1 3\n0 2 2\n# Labels\n1 0 0.5\n")
    assert certmdp.json("convert", "m.tra")["rates"] == RATES


def test_an_empty_reward_structure_is_no_rewards(certmdp):
    certmdp.write("m.pexp", COMBINED + structure("", "# State rewards\n3 0\n"))
    assert certmdp.json("convert", "m.pexp")["rewards"] is None


@pytest.mark.parametrize("text", ["# Transitions (CTMDP)\n2 3 4\n0 1:0 2:1 slow\n0 5:1 fast\n1 1:0\n",
                                  "ctmdp\n0 0 0 1\n0 0 1 2\n0 1 1 5\n1 0 0 1\n"])
def test_choices(certmdp, text):
    case = certmdp.json("convert", certmdp.write("m.tra", text), "--rewards", certmdp.write("r", "2 1\n0 1\n"))
    assert case["rates"] == [[[0, 2], [0, 5]], [[1, 0], None]]


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "dia", "bsr"])
def test_scipy_matrices(certmdp, form):
    generator = scipy.sparse.csr_matrix(np.array([[-5, 3, 2], [0.5, -0.5, 0], [0, 0, 0]]))
    scipy.sparse.save_npz(certmdp.folder / "m.npz", generator.asformat(form))
    assert certmdp.json("convert", "m.npz")["rates"] == RATES


def test_repeats_and_blocks_of_a_sparse_matrix(certmdp):
    def converted(matrix, run=certmdp.json):
        scipy.sparse.save_npz(certmdp.folder / "m.npz", matrix)
        return run("convert", "m.npz")

    repeats = scipy.sparse.coo_matrix(([2, 0.3, -1, -0.1, -0.2, 5], ([0, 1, 0, 1, 1, 1], [1, 0, 1, 0, 0, 0])))
    assert converted(repeats)["rates"] == [[[0, 1]], [[5, 0]]]
    assert converted(scipy.sparse.csr_matrix(([-1, 3], [1, 1], [0, 2, 2])))["rates"] == [[[0, 2]], [[0, 0]]]
    assert "negative" in converted(scipy.sparse.csr_matrix(([1, -3], [1, 1], [0, 2, 2])), certmdp.refusal)
    rates = np.arange(16).reshape(4, 4) * (1 - np.eye(4, dtype=int))
    assert converted(scipy.sparse.bsr_matrix(rates, blocksize=(2, 1)))["rates"] == rates[:, None].tolist()


def test_every_float16_is_the_decimal_that_numpy_prints(certmdp):
    numbers = np.arange(2**16, dtype=np.uint16).view(np.float16)
    numbers = numbers[np.isfinite(numbers)]
    np.savez(certmdp.folder / "m.npz", transitions=[[0, 0, 0, 0]], rewards=numbers[:, None])
    found = certmdp.json("convert", "m.npz")["rewards"]
    assert [Fraction(reward) for reward, in found] == [Fraction(str(number)) for number in numbers]


@pytest.mark.parametrize("content, expected", [
    (COMBINED + structure("a", STATE_REWARDS) + structure("b", STATE_REWARDS), "--rewards picks one of a, b"),
    (COMBINED + structure("a", STATE_REWARDS.replace("2 7", "9 7")), "line 22: the state"),
    (TRA + TRA, "line 6: this section is a second model"),
    (STATE_REWARDS, "only a part"),
    ("3 3\n0 3:1 2:2\n", "promises 3 rows"),
    ("3 3\n0 3:1 2\n1 0.5:0\n", "value:state"),
    ("dtmc\n0 0 1\n", "discrete-time DTMC"),
    ("ma\n0 0 1 1\n", "Markov automaton"),
    (gz("# Transitions (DTMC)\n1 1\n0 0 1\n"), "discrete-time DTMC"),
    (gz(TRA)[:-3], "cut short"),
    (gz(TRA) + b"more", "damaged"),
    (gz(TRA) + b"\n2 0 1\n", "what follows its gzip data"),
    (tar_of(a=TRA) + tar_of(b=TRA), "other data follows"),
    ("3 2\n0 1 3\n1\n", "line 3: a row is"),
    ("ctmc\n0 1 3\n1\n", "line 3: a row is"),
    (gzip.compress(gz(TRA)), "twice"),
    (tar_of(a=TRA, b=LABELS), "tar archive of 2 files"),
], ids=lambda value: value if isinstance(value, str) and "\n" not in value else "")
def test_a_fault_is_named(certmdp, content, expected):
    assert expected in certmdp.refusal("eval", certmdp.write("m", content))
