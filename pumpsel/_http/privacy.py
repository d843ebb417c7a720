"""Keeps Streamlit from calling anyone. Its usage statistics are turned off in `.streamlit/config.toml`."""

from streamlit import net_util


def stop_address_lookups() -> None:
    """Keep Streamlit from asking checkip.amazonaws.com for this computer's public address.

    It would on starting headless on every address, and whenever a page of another origin opens a connection.
    It has no setting for this.
    """
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]
