"""The objects behind the names that `pumpsel` exports."""
