from hamdays_web.pages.templating import environment


def shown(source, language="en", **values):
    return environment(language).from_string(source).render(values)


def test_a_shared_macro_escapes_and_tells_equal_values_of_different_types_apart():
    source = (
        "{% macro b(x) %}<b>{{ x }}</b>{% endmacro %}{{ b|shared(1) }}{{ b|shared_each(rows) }}"
    )
    rows = [(True,), ("<i>",)]
    assert shown(source, rows=rows) == "<b>1</b><b>True</b><b>&lt;i&gt;</b>"


def test_a_key_does_not_hide_a_method_of_its_dictionary():
    assert shown("{{ d.call }} {{ d.keys()|length }}", d={"call": "R1A", "keys": 0}) == "R1A 2"
