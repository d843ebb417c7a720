"""The dashboard's entry point: `streamlit run app.py`, or `pumpsel app`."""

from pumpsel._ui.router import main

main()
