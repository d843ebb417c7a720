"""The dashboard's entry point: `streamlit run app.py`, or `pumpsel app`.

Streamlit imports it once, for the server, and then runs it for each page that it draws.
"""

import streamlit as st

if __name__ == "__main__":
    from pumpsel._ui.router import main

    main()
else:
    from pumpsel._http.privacy import stop_address_lookups
    from pumpsel._http.server import beside_the_dashboard

    stop_address_lookups()
    app = st.App(__file__, **beside_the_dashboard())
