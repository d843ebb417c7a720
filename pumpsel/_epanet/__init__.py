"""EPANET models, run by EPANET itself."""
