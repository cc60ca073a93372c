"""Keep each app's Spanish catalogue, without the gettext tools.

python -m tools.translations missing APP    list untranslated sentences, each after a short key
python -m tools.translations add APP        read `key translation` lines (plurals: `one || many`), then rewrite
python -m tools.translations check          fail if a catalogue is incomplete or out of date
"""

import hashlib
import io
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import django
import polib
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from django.conf import settings
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
APPS = {
    "portal": "portal",
    "market": "market",
    "files": "market/files",
    "accounts": "market/accounts",
    "directory": "market/directory",
    "offers": "offers",
    "allocation": "offers/allocation",
    "contracts": "contracts",
    "settlement": "settlement",
    "invoices": "settlement/invoices",
    "claims": "settlement/claims",
    "explain": "settlement/explain",
    "restrictions": "settlement/restrictions",
}
KEYWORDS = {**DEFAULT_KEYWORDS, "msg": None, "gettext_lazy": None, "ngettext_lazy": (1, 2)}
HEADER = {
    "Language": "es",
    "Content-Type": "text/plain; charset=UTF-8",
    "Plural-Forms": "nplurals=2; plural=(n != 1);",
}
_SLOT = re.compile(r"\{\w+\}|%\(\w+\)[sd]")

Sentence = tuple[str, ...]


def sentences(app: str) -> list[Sentence]:
    found = {
        (message,) if isinstance(message, str) else tuple(filter(None, message))
        for source in _sources(app)
        for _, message, _, _ in extract("python", io.BytesIO(source.encode()), KEYWORDS)
    }
    return sorted(found)


def missing(app: str) -> list[Sentence]:
    known = _known()
    return [sentence for sentence in sentences(app) if sentence not in known]


def add(app: str, lines: list[str]) -> None:
    known, wanted = _known() | _stored(app), sentences(app)
    by_key = {_key(sentence): sentence for sentence in wanted}
    for key, translation in (line.split(maxsplit=1) for line in lines if line.strip()):
        forms = tuple(form.strip().replace("\\n", "\n") for form in translation.split("||"))
        if key in by_key and _fits(by_key[key], forms):
            known[by_key[key]] = forms
        else:
            print(f"{key}: no such sentence, or its slots or plural forms differ")
    catalogue = _catalogue({sentence: known[sentence] for sentence in wanted if sentence in known})
    _path(app).parent.mkdir(parents=True, exist_ok=True)
    catalogue.save(str(_path(app)))
    catalogue.save_as_mofile(str(_path(app).with_suffix(".mo")))


def faults() -> Iterator[str]:
    # Django merges all catalogues, so a sentence can have only one translation.
    seen: dict[Sentence, tuple[Sentence, str]] = {}
    for app in APPS:
        stored, wanted = _stored(app), sentences(app)
        if set(stored) != set(wanted):
            yield f"{app}: {len(set(wanted) - set(stored))} missing, {len(set(stored) - set(wanted))} unused"
        elif stored and _path(app).with_suffix(".mo").read_bytes() != _catalogue(stored).to_binary():
            yield f"{app}: the compiled catalogue is out of date"
        for sentence, forms in stored.items():
            first, owner = seen.setdefault(sentence, (forms, app))
            if not _fits(sentence, forms):
                yield f"{app}: the slots of {sentence[0]!r} differ"
            if first != forms:
                yield f"{app}: {_key(sentence)} {sentence[0]!r} is {forms[0]!r}, but {first[0]!r} in {owner}"


def _sources(app: str) -> Iterator[str]:
    folder = ROOT / APPS[app]
    inner = [ROOT / path for path in APPS.values() if path.startswith(f"{APPS[app]}/")]
    for path in folder.rglob("*.py"):
        if not any(path.is_relative_to(other) for other in inner):
            yield path.read_text()
    for path in (ROOT / "templates").rglob("*.*"):
        top = path.relative_to(ROOT / "templates").parts[0]
        if (top if top in APPS else "portal") == app:
            # The masked template keeps its indentation, which is not Python's.
            yield "\n".join(line.strip() for line in templatize(path.read_text()).splitlines())


def _path(app: str) -> Path:
    return ROOT / APPS[app] / "locale/es/LC_MESSAGES/django.po"


def _stored(app: str) -> dict[Sentence, Sentence]:
    stored: dict[Sentence, Sentence] = {}
    for entry in polib.pofile(str(_path(app))) if _path(app).exists() else ():
        if entry.msgid_plural:
            stored[entry.msgid, entry.msgid_plural] = (entry.msgstr_plural[0], entry.msgstr_plural[1])
        else:
            stored[entry.msgid,] = (entry.msgstr,)
    return stored


def _known() -> dict[Sentence, Sentence]:
    return {sentence: forms for app in reversed(APPS) for sentence, forms in _stored(app).items()}


def _catalogue(translations: dict[Sentence, Sentence]) -> polib.POFile:
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.metadata = HEADER
    for (singular, *plural), forms in translations.items():
        if plural:
            entry = polib.POEntry(msgid=singular, msgid_plural=plural[0], msgstr_plural=dict(enumerate(forms)))
        else:
            entry = polib.POEntry(msgid=singular, msgstr=forms[0])
        catalogue.append(entry)
    return catalogue


def _key(sentence: Sentence) -> str:
    return hashlib.sha256("".join(sentence).encode()).hexdigest()[:6]


def _fits(sentence: Sentence, forms: Sentence) -> bool:
    slots = ([set(_SLOT.findall(text)) for text in texts] for texts in (sentence, forms))
    return next(slots) == next(slots)


def main(action: str = "", app: str = "") -> int:
    settings.configure()
    django.setup()
    if action == "check":
        found = list(faults())
        print("\n".join(found) or "The catalogues are complete.")
        return bool(found)
    if action not in ("add", "missing") or app not in APPS:
        print(f"{__doc__}\nAPP is one of: {', '.join(APPS)}")
        return 2
    if action == "add":
        add(app, [] if sys.stdin.isatty() else sys.stdin.read().splitlines())
    for sentence in missing(app):
        print(_key(sentence), " || ".join(sentence).replace("\n", "\\n"))
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
