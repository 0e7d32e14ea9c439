"""The conformance suite that every backend passes. In a pytest file of your own:

    import pytest
    from ww_bridge.conformance import cases

    @pytest.mark.parametrize("case", cases("my-solver"), ids=str)
    def test_conformance(case):
        case()

A case raises `AssertionError` on a fault, and `unittest.SkipTest`, which pytest shows as a skip, if it cannot run.

| Cases | Check that | Need the solver |
|---|---|---|
| `deck/KEY` | changing that input changes the deck, apart from its hash, or is refused by name | no |
| `deck-same-bytes` | each export gives the same bytes | no |
| `deck-hostile-text` | titles and names start no line, no Python code and no file of their own | no |
| `deck-alone` | a folder that was never run is rejected | no |
| `result/KEY` | changing that input changes the fields that it changes in the bundled solver, or is refused | yes |
| `agreement/MODEL` | probes and sections are within 0.5 K and 5 % of the peak stress of the bundled solver | yes |
| `hostile-text` | titles and names change no result and run no code | yes |
| `long-names` | names that are long, have umlauts or start with the same 24 letters change no result | yes |
| `spaces-in-path` | the solver runs in a folder with spaces and umlauts in its path | yes |
| `partial-output`, `foreign-output` | output that is cut short, or is another model's, raises `SolverError` | yes |

KEY is a key of the model file without names and numbers, and with its law: `materials.heat.jonasson.tk`. There are
some 170, at one or two runs each. For a slow solver, choose by pattern:

    cases("my-solver", only=["deck*", "agreement/*", "*-output", "hostile-text", "result/supports.*"])
"""

from ww_bridge.conformance.suite import Case, cases

__all__ = ["Case", "cases"]
