"""Reading makers' tables, in general steps: bytes, sheets, tables, drafts of curves."""
