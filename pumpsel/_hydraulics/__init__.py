"""Water, friction laws and pipe tables, as pure functions in SI."""
