"""The pipe network, its solver and the questions that it answers."""
