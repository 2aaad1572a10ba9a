"""The typefaces of the reader's typeset lines, by kind. One that is listed several times is drawn more often."""

from ..practice import typefaces as known
from ..practice.typefaces import Typeface


def _google(package: str, *files: str) -> list[Typeface]:
    return [Typeface(f"{file}.ttf", f"@expo-google-fonts/{package}") for file in files]


def _debian(package: str, *files: str) -> list[Typeface]:
    return [Typeface(file, package) for file in files]


_FAMILIES = {
    "im-fell-dw-pica@0.4.0": "IMFellDWPica",
    "im-fell-english@0.4.0": "IMFellEnglish",
    "im-fell-french-canon@0.4.0": "IMFellFrenchCanon",
    "im-fell-great-primer@0.4.0": "IMFellGreatPrimer",
    "alegreya@0.4.2": "Alegreya",
    "baskervville@0.4.1": "Baskervville",
    "cormorant-garamond@0.4.1": "CormorantGaramond",
    "libre-bodoni@0.4.2": "LibreBodoni",
    "libre-caslon-text@0.4.0": "LibreCaslonText",
    "sorts-mill-goudy@0.4.1": "SortsMillGoudy",
}
"""Each of these has a roman and an italic."""

BLACKLETTER = (
    *[known.MAGUNTIA] * 7,
    *[known.COOK, known.BLANKENBURG] * 3,
    *_google("manufacturing-consent@0.4.0", "ManufacturingConsent_400Regular"),
    *_google("grenze-gotisch@0.4.2", "GrenzeGotisch_400Regular"),
    *_google("pirata-one@0.4.1", "PirataOne_400Regular"),
    *_google("texturina@0.4.2", "Texturina_500Medium"),
    *_debian("fonts-gotico-antiqua", "Fust&Schoeffer-Durandus-GoticoAntiqua118G.otf", "Zainer-GoticoAntiqua96G.otf"),
    *_debian("fonts-gotico-antiqua", "Jessen-Cicero12.otf", "Rusch-GoticoAntiqua100G.otf", "Hamlet-Cicero12.otf"),
    *_debian("fonts-gotico-antiqua", "Ptolemy-GreatPrimer18.otf", "SouffletVert-Hybrid106R.otf"),
)
ROMAN = (
    *(known.GARAMOND, known.GARAMOND, known.OLD_STANDARD, known.OLD_STANDARD, known.LIBERATION),
    *(face for package, name in _FAMILIES.items() for face in _google(package, f"{name}_400Regular")),
    *_google("besley@0.4.1", "Besley_700Bold"),
    *_google("oswald@0.4.2", "Oswald_500Medium"),
    *_debian("fonts-cardo", "Cardo104s.ttf"),
    *_debian("fonts-ebgaramond", "EBGaramond08-Regular.otf"),
    *_debian("fonts-elstob", "ElstobD-Regular.otf"),
    *_debian("fonts-gotico-antiqua", "Spira-ProtoRoman110R.otf", "Rot-ProtoRoman102R.otf"),
    *_debian("fonts-junicode", "JunicodeTwoBeta-Regular.otf", "JunicodeTwoBeta-CondensedMedium.otf"),
    *_debian("fonts-oldstandard", "OldStandard-Bold.ttf"),
    *_debian("fonts-cmu", "cmunrm.ttf", "cmunbx.ttf"),
    *_debian("fonts-liberation", "LiberationSans-Bold.ttf"),
    *_debian("fonts-texgyre", "texgyreschola-regular.otf", "texgyrebonum-regular.otf", "texgyrepagella-regular.otf"),
)
ITALIC = (
    *(face for package, name in _FAMILIES.items() for face in _google(package, f"{name}_400Regular_Italic")),
    *_debian("fonts-cardo", "Cardoi99.ttf"),
    *_debian("fonts-ebgaramond", "EBGaramond12-Italic.otf", "EBGaramond08-Italic.otf") * 3,
    *_debian("fonts-elstob", "ElstobD-Italic.otf"),
    *_debian("fonts-fanwood", "FanwoodText-Italic.otf"),
    *_debian("fonts-junicode", "JunicodeTwoBeta-Italic.otf", "JunicodeTwoBeta-CondensedMediumItalic.otf") * 2,
    *_debian("fonts-oldstandard", "OldStandard-Italic.ttf"),
    *_debian("fonts-cmu", "cmunti.ttf"),
    *_debian("fonts-texgyre", "texgyreschola-italic.otf", "texgyretermes-italic.otf"),
)
TYPEWRITER = (
    *_google("special-elite@0.4.0", "SpecialElite_400Regular") * 2,
    *_google("courier-prime@0.4.1", "CourierPrime_400Regular"),
    *_google("cutive-mono@0.4.1", "CutiveMono_400Regular") * 2,
    *_debian("fonts-cmu", "cmuntt.ttf", "cmunbtl.ttf"),
    *_debian("fonts-freefont-ttf", "FreeMono.ttf", "FreeMonoBold.ttf"),
)
KINDS = (BLACKLETTER, ROMAN, ITALIC)
GREEK = (
    *_debian("fonts-gfs-complutum", "GFSPolyglot.otf"),
    *_debian("fonts-gfs-gazis", "GFSGazis.otf"),
    *_debian("fonts-gfs-porson", "GFSPorson.otf") * 3,
    *_debian("fonts-gfs-didot-classic", "GFSDidotClassic.otf") * 2,
    *_debian("fonts-gfs-baskerville", "GFSBaskerville.otf"),
    *_debian("fonts-gfs-bodoni-classic", "GFSBodoniClassic.otf"),
    *_debian("fonts-gfs-olga", "GFSOlga.otf"),
    *_debian("fonts-gfs-solomos", "GFSSolomos.otf") * 2,
    *_debian("fonts-cmu", "cmunrm.ttf", "cmunti.ttf"),
    *_debian("fonts-ebgaramond", "EBGaramond12-Italic.otf", "EBGaramond12-Regular.otf"),
    *_debian("fonts-oldstandard", "OldStandard-Regular.ttf", "OldStandard-Italic.ttf") * 2,
)
SIGNS = (*_debian("fonts-freefont-ttf", "FreeSerif.ttf"), *_debian("fonts-junicode", "JunicodeTwoBeta-Regular.otf"))
"""A printer took the signs that a fount lacked from another one."""
ORNAMENTS = SIGNS[0]
