"""Each figure beside its peer, in one run: `python -m benchmarks [NAME ...]`. docs/performance.md has the method."""
