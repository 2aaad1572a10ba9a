"""Old spellings get their modern forms. The passages were written for these tests."""

from functools import cache

import pytest

from ocrd_profiler import Page, Settings, Token, profile_book
from ocrd_profiler.kernel import native
from ocrd_profiler.language.modern_spelling import read_modern_spelling
from ocrd_profiler.language.pack import BUILT_IN, load_pack

# Each word is `printed`, `printed>modern`, or `printed=` if the test demands that it is its own form.
PASSAGES = {
    "de 1580": """Es wirdt>wird auch geſagt>gesagt das diß Kraut= bey>bei dem alten Thurm>Turm nit>nicht wachſen>wachsen
        wil>will vnd>und ſeine>seine krafft>kraft im Winter= verleurt Darumb>Darum ſol>soll man es zů>zu rechter
        zeyt>zeit ſamlen>sammeln wie im IX= Capitel>Kapitel ſtehet>steht vñ>und iij= Loth>Lot davon nemen>nehmen
        ſo kompt>kommt die Geſundtheyt>Gesundheit wider>wieder""",
    "de 1880": """Er wußte>wusste wohl daß>dass die Thür>Tür der großen= Fabrik geſchloſſen>geschlossen war= und doch
        gieng er wider= den Rath>Rat ſeines Vaters zur Eiſenbahn um einen Theil>Teil der Actien>Aktien an das Meer= zu
        bringen wo die Geſellſchaft ihre Maſchinen in= Betrieb hatte""",
    "en 1590": """The kynge>king hath>has giuen>given vnto>unto euery>every man of the Iland>Island his owne>own
        lande>land and they shall bee>be free and if thy= brother doe>do goe>go foorth>forth in the XIV= yeare>year
        the princes= will shew>show him loue>love""",
    "fr 1620": """Le Roy>Roi eſtoit>était touſiours>toujours auec>avec ſes enfans>enfants et il ne ſçauoit>savait pas
        que la foy>foi de ſon peuple= eſt vne>une choſe que le temps meſme>même ne peut oſter>ôter à moy>moi ny>ni à
        luy>lui pendant trois mois=""",
    "la 1600": """Hæc>Haec cùm>cum ita ſint>sint vt>ut ejus>eius filij>filii in vrbe>urbe viuere>vivere non poſſint
        quid= aut= vnde>unde petamus et= quæ>quae verò>vero ſit author>auctor hujus>huius ſententiæ>sententiae
        libro IX= dicemus""",
    "nl 1640": """Ick>Ik heb daer>daar een mensch>mens ghesien>gezien die uyt>uit sijn>zijn huys>huis quam>kwam
        en hy>hij sprack>sprak tot het volck>volk dat de waerheyt>waarheid altijt>altijd meer= is
        dan gelt>geld en goet>goed""",
    "es 1790": """Quando>Cuando la muger>mujer del Rey= vió>vio que el exército>ejército habia>había llegado á>a la
        ciudad= dixo>dijo que el reyno>reino tenia>tenía razon>razón y que no queria>quería dexar>dejar su casa=""",
    "it 1600": """Non si può hauere>avere la gratia>grazia di vn>un huomo>uomo che non vuole viuere>vivere con
        honore>onore et>e la natione>nazione che haueua>aveva vna>una nuoua>nuova legge= era più= forte""",
    "sv 1820": """Han hade skrifwit>skrivit ett bref>brev till den qwinna>kvinna hwilken>vilken bodde wid>vid
        hafwet>havet och= som war>var gift med en af>av stadens= borgare men hon swarade>svarade icke""",
    "pl 1800": """Woysko>Wojsko iest>jest iuż>już w naszym= kraiu>kraju a xiążę>książę ktory>który go prowadzi ma
        bydź>być iutro>jutro w mieście= gdzie go czekaią>czekają wszyscy iego>jego przyiaciele>przyjaciele""",
    "grc 1830": """ὁ γεωργὸς>γεωργός ἔχει= ἵππον καλὸν>καλόν καὶ>καί ἄνθρωπός>ἄνθρωπος τις λέγει= ὅτι
        θαῤῥεῖν>θαρρεῖν δεῖ περὶ>περί τῆς πόλεως=""",
}


@cache
def interpretations(name, **settings):
    """Each word of a passage with its likeliest interpretation as it stands."""
    language, year = name.split()
    tokens = tuple(Token(entry.partition(">")[0].rstrip("=")) for entry in PASSAGES[name].split())
    settings = Settings(language=language, rounds=1, threads=1, read_scans=False, **settings)
    types = profile_book([Page("1", tokens, year=int(year))], settings).profile.word_types
    return {word.ocr: next((one for one in word.interpretations if one.printed == word.ocr), None) for word in types}


@pytest.mark.parametrize("name", PASSAGES)
def test_old_spellings_get_their_modern_form_and_modern_words_keep_theirs(name):
    entries = [entry.replace("=", ">" + entry[:-1]) for entry in PASSAGES[name].split()]
    wanted = dict(entry.split(">") for entry in entries if ">" in entry)
    found = interpretations(name)
    assert {word: found[word] and found[word].modern for word in wanted} == wanted


@pytest.mark.parametrize("name", PASSAGES)
def test_a_trace_leads_from_the_modern_form_to_the_printed_word(name):
    for word, found in interpretations(name).items():
        if found and found.modern:
            printed = found.modern.lower()
            for edit in reversed(found.historical_trace):
                assert printed.startswith(edit.left, edit.position)
                printed = printed[: edit.position] + edit.right + printed[edit.position + len(edit.left) :]
            assert printed == word.lower()


def test_without_patterns_no_old_spelling_has_a_modern_form():
    found = interpretations("de 1580", pattern_list="none")
    assert [found[word].modern for word in ("bey", "vnd", "Winter")] == [None, None, "Winter"]


@pytest.mark.parametrize("path", sorted(BUILT_IN.glob("*.pack")), ids=lambda path: path.stem)
def test_a_built_in_spelling_fits_its_pack_and_passes_the_checks_that_it_is_spared(path):
    spelling, periods = read_modern_spelling(path.with_suffix(".modern")), len(load_pack(path, lazily=True).periods)
    edges, costs, capitals = (spelling.words[name] for name in ("edges", "costs", "capitals"))
    assert native.Lexicon(edges, spelling.alphabet, costs, capitals).size > 100_000
    by_period = [spelling.old_shares, *spelling.rates.values(), *(pair[2] for pair in spelling.pairs.values())]
    assert set(map(len, by_period)) == {periods}
