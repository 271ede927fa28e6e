"""A format that cannot be read is named, and the command that the message gives converts it."""
import bz2
import io
import json
import lzma
import pickle
import re
import shutil
import subprocess
import sys
import zipfile

import numpy as np
import pytest
import scipy.io
import scipy.sparse

MATRIX = np.array([[0., 2.], [3., 0.]])
RATES = [[[0, 2]], [[3, 0]]]
TRA = b"# Transitions (CTMC)\n2 2\n0 1 2\n1 0 3\n"


def saved(save, *arguments):
    file = io.BytesIO()
    save(file, *arguments)
    return file.getvalue()


def zip_of(file, name):
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr(name, "x")


CONVERTIBLE = {
    "npy": (saved(np.save, MATRIX), "NumPy array"),
    "mat": (saved(scipy.io.savemat, {"Q": MATRIX, "R": [1, 2], "tau": 1}), "MATLAB"),
    "pkl": (pickle.dumps({"rates": MATRIX}), "pickle"),
    "mtx": (saved(scipy.io.mmwrite, scipy.sparse.coo_matrix(MATRIX)), "Matrix Market"),
    "csv": (b"\xef\xbb\xbfidle;busy\r\n0;2\r\n3;0\r\n", "CSV"),
    "tsv": (b"-2\t2\n3\t-3\n", "CSV"),
    "yaml": (b"tau: 1\ndiscount_rate: 1e-3\ninitial: 0\nrewards: [[1], [2]]\nrates:\n- [[0, 2]]\n- [[3, 0]]\n", "YAML"),
    "xz": (lzma.compress(TRA), "xz"),
    "bz2": (bz2.compress(TRA), "bzip2"),
}


@pytest.mark.parametrize("has_ending", [True, False])
@pytest.mark.parametrize("ending", CONVERTIBLE)
def test_the_advice_works(certmdp, ending, has_ending):
    content, name = CONVERTIBLE[ending]
    original = certmdp.write(f"it's mine.{ending}" if has_ending else "data", content)
    message = certmdp.refusal("eval", original.name)
    assert name in message
    command = re.search("`(.*?)`", message)[1].replace("python3", sys.executable, 1)
    if ending == "yaml":
        pytest.importorskip("yaml")
    if not shutil.which(command.split()[0]):
        pytest.skip(f"{name} is not installed")
    subprocess.run(command, shell=True, check=True, cwd=certmdp.folder)
    [converted] = set(certmdp.folder.iterdir()) - {original}
    assert certmdp.json("convert", converted)["rates"] == RATES


@pytest.mark.parametrize("name", ["m", "m.tra", "m.json", "m.npz"])
@pytest.mark.parametrize("content, expected", [
    ("// A queue\nctmc\n\nconst int n = 3;\nmodule queue\nendmodule\n", "-exportmodel"),
    ('{"jani-version": 1, "automata": []}', "storm --jani"),
    ("state,action,next,rate\n0,0,1,2\n", "transitions="),
    ("---\ntau: 1\n", "YAML"),
    (b"MATLAB 7.3 MAT-file\0", "save -v7"),
    (b"\x89HDF\r\n", "h5py"),
    (saved(zip_of, "xl/workbook.xml"), "spreadsheet"),
    (saved(zip_of, "model/data.pkl"), "PyTorch"),
    (saved(zip_of, "m.tra"), "unzip"),
], ids=lambda value: value if isinstance(value, str) and len(value) < 14 else "")
def test_the_contents_name_the_format_whatever_the_ending(certmdp, name, content, expected):
    assert expected in certmdp.refusal("eval", certmdp.write(name, content))


@pytest.mark.parametrize("name, content, expected", [("M.MAT", b"\0\0\0\0\x02\0\xff", "MATLAB"),
                                                     ("m.csv", "0,2", "CSV"), ("m.yml", "tau: 1", "YAML"),
                                                     ("m.sm", "ctmc", "PRISM language")])
def test_the_ending_names_the_format_if_the_contents_do_not(certmdp, name, content, expected):
    assert expected in certmdp.refusal("eval", certmdp.write(name, content))


@pytest.mark.parametrize("text", [
    "@type: MDP\n@value_type: double-interval\n@nr_states\n1\n@model\n",
    "@type: DTMC\n@nr_states\n1\n@model\nstate 0\naction 0\n0 : [0.5, 1]\n",
    "# Transitions (IMDP)\n1 1 1\n", "1 1 1\n0 0 0 [0.5,1]\n"])
def test_an_interval_model_is_refused_as_such(certmdp, text):
    assert "interval model" in certmdp.refusal("eval", certmdp.write("m", text))


def test_a_bare_array_is_taken_for_json(certmdp):
    assert "an object is needed" in certmdp.refusal("eval", "-", stdin="[[0,1],[1,0]]")


def test_a_case_is_read_under_a_misleading_ending(certmdp, two_states):
    two_states["description"] = "jani-version"
    expected = certmdp.json("convert", certmdp.write("m.json", two_states))
    for name in ("m.yaml", "m.csv", "m.mat", "m.jani", "m.gz"):
        assert certmdp.json("convert", certmdp.write(name, json.dumps(two_states, indent=1))) == expected


@pytest.mark.parametrize("ending", ["csv", "pkl"])
def test_a_policy_in_a_foreign_format_is_named(certmdp, two_states, ending):
    content, name = CONVERTIBLE[ending]
    message = certmdp.refusal("eval", certmdp.write("m.json", two_states), "--policy", certmdp.write("p", content))
    assert name in message and "a policy file is JSON" in message
