"""Expert judgement."""
