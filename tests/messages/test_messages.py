"""The catalogue is whole, and a message stays the English `str` that programs expect."""

import copy
import json
import pickle
import re
import runpy
from string import Formatter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import ROOT
from ww_bridge.design import Text
from ww_bridge.messages import catalogue, joined, languages, listed, messages_in, said, say, with_messages
from ww_bridge.messages.recognition import recognised
from ww_bridge.rendering.page import render, speaking

KEYS = ("name", "number", "author", "checker", "date", "day", "revision")
TOOL = runpy.run_path(str(ROOT / "docs/write_catalogues.py"))


def fields(template):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(template) if name}


@pytest.mark.parametrize("language", languages()[1:])
def test_every_message_has_its_translation_with_the_same_fields(language):
    file = catalogue.FOLDER / f"{language}.po"
    known = catalogue.entries(file)
    wanted = TOOL["catalogue_text"](language, known, TOOL["messages"]())
    assert re.findall(r'msgid (.*)\nmsgstr ""', wanted) == [], "Run docs/write_catalogues.py, and translate these."
    assert [key for key, text in known.items() if fields(text) != fields(key[1])] == []
    assert file.read_text(encoding="utf-8") == wanted, "Run docs/write_catalogues.py."


def test_no_page_has_words_outside_the_catalogue():
    code = r"\{%.*?%\}|\{\{.*?\}\}|\{#.*?#\}|<(style|script)\b.*?</\1>|<[^<>]*>"
    found = {}
    for path in (ROOT / "templates").rglob("*.html"):
        text = re.sub(r"\{% block style %\}.*?\{% endblock %\}", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)
        text = re.sub(code, " ", re.sub(r"\{%.*?%\}|\{\{.*?\}\}", " ", text, flags=re.DOTALL), flags=re.DOTALL)
        if words := set(re.findall(r"[A-Za-z_]{3,}", text)) - {"ww_bridge", "MPa"}:
            found[path.name] = words
    assert found == {}


def test_numbers_get_a_comma_but_names_and_citations_do_not():
    message = say("Shrinkage is left out for: {unshrinking}.", unshrinking=joined(["wall", "lift 1.5"]))
    assert message == "Shrinkage is left out for: wall, lift 1.5." and isinstance(message, str)
    assert message.to("de") == "Das Schwinden ist vernachlässigt für: wall, lift 1.5."
    place = say("{part} at ({x:.2f}, {y:.2f}, {z:.2f})", part="1.5", x=1.5, y=0, z=-2)
    assert place.to("de") == "1.5 bei (1,50; 0,00; -2,00)"
    assert say("{cells:,}", cells=12345).to("de") == "12\u202f345" and say("{x:.1%}", x=0.105).to("de") == "10,5\u00a0%"


def test_what_has_no_translation_is_marked():
    assert said("The plugin's own {words}.").to("de") == "The plugin's own {words}. [englisch]"
    assert (say("Warnings") + " and more words").to("de") == "Warnungen and more words [englisch]"


@given(st.text(), st.floats(allow_nan=False))
def test_a_message_survives_json_pickle_and_copy_with_any_name(name, value):
    message = listed([say("{depth:.2g} m in '{name}'", depth=value, name=name), say("Warnings")])
    data = {"warnings": [message], "title": "Warnings"}
    read = with_messages(json.loads(json.dumps(data)), json.loads(json.dumps(messages_in(data))))
    for again in (read["warnings"][0], pickle.loads(pickle.dumps(message)), copy.deepcopy(message)):
        assert (again, again.to("de")) == (message, message.to("de"))
    assert f"„{name}“" in message.to("de") and type(read["title"]) is str


def test_a_key_that_is_a_message_survives_json_in_its_place():
    data = {"sections": {"a": 1, say("searched"): {"label": say("Warnings")}, "z": 2}}
    read = with_messages(json.loads(json.dumps(data)), json.loads(json.dumps(messages_in(data))))["sections"]
    assert joined(read).to("de") == "a, aus der Suche, z" and read["searched"]["label"].to("de") == "Warnungen"


def test_edited_text_is_not_replaced_by_its_stored_message():
    assert with_messages({"verdict": "Mine."}, messages_in({"verdict": say("Warnings")})) == {"verdict": "Mine."}


def test_plain_english_is_recognised_without_translating_names():
    text = "Shrinkage is left out for: wall, slab. Somebody else said this."
    assert recognised(text) == text
    assert recognised(text).to("de") == (
        "Das Schwinden ist vernachlässigt für: wall, slab. Somebody else said this. [englisch]"
    )


def test_a_plugins_pair_is_what_it_was():
    text = Text("Office rule", "Büroregel")
    assert (text.en, text.de, text.to("de"), tuple(text)) == (
        "Office rule",
        "Büroregel",
        "Büroregel",
        (text.en, text.de),
    )
    assert (text[0], text[1]) == ("Office rule", "Büroregel")
    assert say("Warning: {text}", text=pickle.loads(pickle.dumps(text))).to("de") == "Warnung: Büroregel"


def test_a_third_language_is_one_file(tmp_path, monkeypatch):
    (tmp_path / "xx.po").write_text(
        'msgctxt "decimal mark"\nmsgid "."\nmsgstr ","\n\n# A comment\nmsgid "limit {limit:g}"\nmsgstr ""\n'
        '"limite "\n"{limit:g}"\n\n#, fuzzy\nmsgid "Date"\nmsgstr "Datte"\n',
        encoding="utf-8",
    )
    monkeypatch.setattr(catalogue, "FOLDER", tmp_path)
    assert say("limit {limit:g}", limit=0.56).to("xx") == "limite 0,56"
    with speaking("xx"):
        assert "Date [in English]" in render("report/title_block.html", project=dict.fromkeys(KEYS))


def test_no_field_is_named_by_a_number():
    assert not [text for _, text in TOOL["messages"]() for name, _ in fields(text) if re.search(r"[a-z]_\d$", name)]
