"""The colours of every output. The style sheet has a dark counterpart for each name."""

from __future__ import annotations

PALETTE = {
    "paper": "#ffffff",
    "ink": "#1b1f24",
    "muted": "#57606a",
    "rule": "#c9d0d7",
    "shade": "#f3f5f7",
    "accent": "#1f5fa8",
    "accent-fill": "#e4eefa",
    "second": "#b4530a",
    "third": "#6f42a8",
    "error": "#8f1d6b",
    "error-fill": "#fbe6f4",
    "fail": "#b3261e",
    "fail-fill": "#fde7e5",
    "stale": "#5b46b0",
    "stale-fill": "#ece8fb",
    "open": "#855b00",
    "open-fill": "#fff4d1",
    "pass": "#1a6f35",
    "pass-fill": "#e2f5e7",
    "none": "#57606b",
    "none-fill": "#fefefe",
    "warn": "#a64b00",
    "warn-fill": "#ffe1c2",
}
