"""From a study's claims to verdicts on them; docs/studies.md gives the rules."""
