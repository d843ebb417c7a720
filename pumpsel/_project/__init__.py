"""The project file: its keys, its reading, and the network that it describes."""
