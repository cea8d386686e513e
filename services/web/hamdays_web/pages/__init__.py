"""The frame of every page.

A feature is a folder with `routes.py` (a `router`), `templates/`, `static/` and `ru.po`. All four
are found by their names; templates and static files go by `feature/file`.

    @router.get("/manage/{slug}/notes")
    async def notes(slug: str, visit: Manager) -> Response:
        found = await visit.get("events", slug, "notes")
        return await visit.render("notes/list.html", notes=found["notes"])

    @router.post("/manage/{slug}/notes")
    async def add_note(slug: str, visit: Manager) -> Response:
        with visit.attempt():
            await visit.send("POST", "events", slug, "notes", json={"text": visit.field("text")})
            return visit.redirect(url("manage", slug, "notes"), Text("Saved.", "Сохранено."))
        return await notes(slug, visit)  # again, with the cause and with what was typed

    {% extends "pages/manage.html" %}
    {% block title %}{{ _("Notes") }}{% endblock %}
    {% block content %}
      <p>{{ ngettext("%(num)s note", "%(num)s notes", notes|length) }}</p>
      {% call ui.form() %}
        {{ ui.input("text", _("Note"), required=true) }} {{ ui.button(_("Save")) }}
      {% endcall %}
    {% endblock %}

Routes
    Each takes exactly one of `Anyone`, `Station`, `Manager`, `Organiser` and `Admin`, and so gets
    its `Visit`. The guard reads the form once access and size are checked, so a route takes no
    `Form()`, `File()` or `Body()`. `openapi_extra=traits(max_body=…)` allows a larger body, and
    `openapi_extra=WITHOUT_CSRF` a POST from elsewhere. A problem that is not caught becomes a page.

Layouts
    `pages/base.html`, `pages/event.html`, `pages/station.html` and `pages/manage.html`. Their
    blocks are `title` (also the heading), `content` and `head`; an empty `heading` hides the h1.

In a template
    `visit`, `language`, `event` (under `{slug}`), `station` (the home call, in a station's pages),
    `url(…)`, `static("feature/file.js")`, and the macros `ui.…` of `templates/ui.html`. A `Text`,
    or its JSON, shows in the page's language. The filters are `number`, `date`, `time`, `datetime`,
    `ago` (of datetimes or ISO text, in UTC) and `say`. `macro|shared(…)` renders a macro once
    for everybody, and `macro|shared_each(rows)` for each row of arguments: it must depend on those
    alone. `static/site.css` lists the classes, and `static/site.js` the `data-` attributes. Inline
    scripts and `style=` are refused by the browser.

Translations
    `_("Hello, %(call)s", call=…)`, `ngettext` and `{% trans %}` look in the `ru.po` of the
    template's own feature. `pytest tests/services/web/pages/test_translations.py -k FEATURE` prints
    the entries that are missing.
"""

from hamdays_web.pages.addresses import url
from hamdays_web.pages.events import Event
from hamdays_web.pages.guards import WITHOUT_CSRF, Admin, Anyone, Manager, Organiser, Station
from hamdays_web.pages.visit import Visit

__all__ = [
    "WITHOUT_CSRF",
    "Admin",
    "Anyone",
    "Event",
    "Manager",
    "Organiser",
    "Station",
    "Visit",
    "url",
]
