"""Output-neutral blocks, diagrams and plots, and their rendering as HTML."""
