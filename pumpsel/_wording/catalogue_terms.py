"""The words for what a catalogue holds."""

from pumpsel._base.errors import translatable
from pumpsel._pumps.pump import ATTRIBUTES

CATALOGUE_TERMS = {
    code: choice.label
    for name in ("kind", "phases", "basis")
    for code, choice in ATTRIBUTES[name].choices.items()
}

# As catalogues/sources.toml words them. Any other source or notice is the user's text and is shown as it is.
STARTER_TEXTS = (
    translatable("Schneider catalogue 2025, p. {page}, as copied in github.com/mateusberaldi/firecalc"),
    translatable(
        "KSB curve manual A2740/42/44.1P/E/S/7, p. {page}, as digitised in github.com/mateusberaldi/firecalc"
    ),
    translatable(
        "KSB's manual A2744.8P/4 allows a Megabloc 3 bar at the inlet, 10 bar at the outlet and 90 °C; "
        "the Meganorm's limits are not known."
    ),
    translatable("KSB Firebloc leaflet, p. {page}, as digitised in github.com/mateusberaldi/firecalc"),
    translatable(
        "KSB charts, as traced in github.com/Diegocpal/PumpSelection and scaled again to the charts' axes"
    ),
    translatable("Makers' charts, as digitised in github.com/Toguti/centrifugal-pump-selection"),
    translatable(
        "Makers' figures as collected in FireCalc, by Mateus Beraldi Nobre (catalogues/NOTICES.md)."
    ),
    translatable(
        "Two sources disagree on this impeller: near 18 m³/h, Schneider's 2025 table gives 12 m and a digitised "
        "chart 22 m. Which is right is not known."
    ),
    translatable("Thebe catalogue 1137.02.00608-2018A, as reproduced in a 2021 engineering thesis"),
    translatable("Schneider charts, as digitised and fitted in github.com/Toguti/centrifugal-pump-selection"),
    translatable(
        "Wilo datasheets, as digitised in the Modelica Buildings library, github.com/lbl-srg/modelica-buildings"
    ),
)

# What a column of a maker's table can mean.
ROLE_NAMES = {
    "flow": translatable("Flow"),
    "head": translatable("Head"),
    "efficiency": translatable("Efficiency"),
    "power": translatable("Shaft power"),
    "shaft": translatable("Shaft power"),
    "input": translatable("Electrical power"),
    "npshr": translatable("NPSH required"),
    "shut_off": translatable("Shut-off head"),
    **{attribute.role: attribute.label for attribute in ATTRIBUTES.values()},
    "quantity": translatable("Quantity"),
    "value": translatable("Value"),
    "unit": translatable("Unit"),
    "ignore": translatable("not used"),
}
