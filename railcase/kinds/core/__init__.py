"""The case itself, parameters, evidence and waivers."""
