"""The database's tables. A change here needs a migration, and a new `SCHEMA`.

No curve is overwritten: a change to a curve closes its current row and adds another, under one revision.
"""

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    DateTime,
    Double,
    ForeignKey,
    Index,
    Integer,
    MetaData,
    Table,
    Text,
    text,
)

SCHEMA = "0004"

metadata = MetaData()

revisions = Table(
    "revisions",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    Column("made_at", DateTime, nullable=False),  # UTC
    Column("action", Text, nullable=False),
    Column("origin", Text, nullable=False),  # the imported file's name, or the starter's digest
    Column("undoes", Integer, ForeignKey("revisions.id")),
    Column("added", Integer, nullable=False),
    Column("changed", Integer, nullable=False),
    Column("removed", Integer, nullable=False),
)

curves = Table(
    "curves",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("key", Text, nullable=False),
    Column("made_in", Integer, ForeignKey("revisions.id"), nullable=False),
    Column("replaced_in", Integer, ForeignKey("revisions.id")),
    Column("manufacturer", Text, nullable=False),
    Column("model", Text, nullable=False),
    Column("points", JSON, nullable=False),  # {quantity: [flows in m³/h, values]}
    Column("series", Text, nullable=False),
    Column("frequency_hz", Double),
    Column("speed_rpm", Double),
    Column("impeller_mm", Double),
    Column("stages", Integer),
    Column("motor_rating", Double),
    Column("motor_unit", Text, nullable=False),
    Column("service_factor", Double),
    Column("suction", Text, nullable=False),
    Column("discharge", Text, nullable=False),
    Column("source", Text, nullable=False),
    Column("basis", Text, nullable=False),
    Column("edition", Text, nullable=False),
    Column("notice", Text, nullable=False),
    Column("price", Double),
    Column("discontinued", Boolean, nullable=False),
    Column("kind", Text, nullable=False, server_default=""),
    Column("phases", Text, nullable=False, server_default=""),
    Column("min_flow_m3h", Double),
    Column("max_pressure_mca", Double),
    Column("max_temperature_c", Double),
    Column("max_lift_m", Double),
    Column("max_inlet_mca", Double),
    Column("solids_mm", Double),
    Column("bore_diameter_mm", Double),
    Index(
        "one_current_curve",
        "key",
        unique=True,
        sqlite_where=text("replaced_in IS NULL"),
        postgresql_where=text("replaced_in IS NULL"),
    ),
    Index("curves_by_key", "key"),
    Index("curves_by_made_in", "made_in"),
    Index("curves_by_replaced_in", "replaced_in"),
)

projects = Table(
    "projects",
    metadata,
    Column("address", Text, primary_key=True),
    Column("name", Text, nullable=False),
    Column("changed_at", DateTime, nullable=False),  # UTC
    Column("deleted_at", DateTime),
    Column("version", Integer, nullable=False),  # the one that stands; later ones were undone
    Column("writes", Integer, nullable=False),  # a writer that has not seen the last one is refused
    Column("size_bytes", Integer, nullable=False),  # of all its versions
    Column("made_by", Text, nullable=False),  # a browser's digest
    Column("parted_from", Text),  # the project that another tab had changed first
)

project_versions = Table(
    "project_versions",
    metadata,
    Column("address", Text, ForeignKey("projects.address"), primary_key=True),
    Column("version", Integer, primary_key=True, autoincrement=False),
    Column("content", Text, nullable=False),  # JSON of a project file's keys; a value may be any typed text
)

project_viewers = Table(
    "project_viewers",
    metadata,
    Column("address", Text, ForeignKey("projects.address"), primary_key=True),
    Column("browser", Text, primary_key=True),
    Index("projects_by_browser", "browser"),
)
