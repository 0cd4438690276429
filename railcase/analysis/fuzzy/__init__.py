"""Risk scores and weights from expert judgement."""
