"""The words for what a catalogue holds."""

from pumpsel._base.errors import translatable

CATALOGUE_TERMS = {
    # Kinds of pump
    "end-suction": translatable("end-suction"),
    "multistage": translatable("multistage"),
    "in-line": translatable("in-line"),
    "submersible": translatable("submersible"),
    "circulator": translatable("heating circulator"),
    "borehole": translatable("borehole"),
    "sewage": translatable("sewage"),
    "drainage": translatable("drainage"),
    "self-priming": translatable("self-priming"),
    "peripheral": translatable("peripheral"),
    "split-case": translatable("split-case"),
    # Phases
    "1": translatable("single-phase"),
    "3": translatable("three-phase"),
    "1/3": translatable("single- or three-phase"),
    # Where a curve comes from
    "printed": translatable("printed"),
    "digitised": translatable("digitised"),
}

# As catalogues/sources.toml words them. Any other source or notice is the user's text and is shown as it is.
STARTER_TEXTS = (
    translatable("Schneider catalogue 2025, p. {page}, as copied in github.com/mateusberaldi/firecalc"),
    translatable(
        "KSB curve manual A2740/42/44.1P/E/S/7, p. {page}, as digitised in github.com/mateusberaldi/firecalc"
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
    "manufacturer": translatable("Manufacturer"),
    "series": translatable("Series"),
    "model": translatable("Model"),
    "impeller": translatable("Impeller"),
    "stages": translatable("Stages"),
    "speed": translatable("Speed"),
    "frequency": translatable("Frequency"),
    "motor": translatable("Motor"),
    "motor_unit": translatable("Motor's unit"),
    "service_factor": translatable("Service factor"),
    "suction": translatable("Suction"),
    "discharge": translatable("Discharge"),
    "source": translatable("Source"),
    "basis": translatable("Curve from"),
    "edition": translatable("Edition"),
    "notice": translatable("Notice"),
    "price": translatable("Price"),
    "discontinued": translatable("Discontinued"),
    "kind": translatable("Kind"),
    "phases": translatable("Phases"),
    "least_flow": translatable("Least flow"),
    "casing": translatable("Casing pressure"),
    "temperature": translatable("Highest temperature"),
    "lift": translatable("Highest suction lift"),
    "quantity": translatable("Quantity"),
    "value": translatable("Value"),
    "unit": translatable("Unit"),
    "ignore": translatable("not used"),
}
