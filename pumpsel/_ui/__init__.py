"""The Streamlit dashboard: parse, call, show."""
