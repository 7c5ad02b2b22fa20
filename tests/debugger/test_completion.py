import pytest
from prompt_toolkit.document import Document

from pl2py.tools.repl_completion import PrologCompleter
from support import consult


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("X = 1, ances", ["ancestor"]),
        ("ancestor(zebed", ["zebedee"]),
        ("atom_len", ["atom_length"]),
        ("list_to_ass", ["list_to_assoc"]),
        ("use_module(library(dcg/b", ["dcg/basics"]),
        ("[ru", ["rules", "runs/"]),
        ("[rules, runs/", ["runs/one"]),
        ("consult('my", ["my rules.pl'"]),
        ("X = [rub", []),
        ("Ances", []),
    ],
)
def test_completion(folder, typed, offered):
    (folder / "runs").mkdir()
    for name in ("rules.pl", "rubbish.txt", "runs/one.pl", "my rules.pl"):
        (folder / name).touch()
    completer = PrologCompleter(consult("ancestor(zebedee, 'zebedee two')."))
    found = [each.text for each in completer.get_completions(Document(typed), None)]
    assert [name for name in found if name != "rule"] == offered
