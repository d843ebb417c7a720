"""Words of makers' headings that several patterns share, in Portuguese, English and Spanish."""

FLOW_WORDS = r"vaz(?:ao|oes)|caudal(?:es)?|flows?(?: ?rate)?|capacity|capacidade?|debito|gasto|q"
PRESSURE_WORDS = r"pressao|presion|pressure"
SUCTION_WORDS = r"succao|succion|suction|aspiracao|aspiracion"
INLET_WORDS = rf"{SUCTION_WORDS}|inlet|entrada"
MOST = r"max(?:im[aou]m?)?"
