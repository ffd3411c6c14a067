"""From a study's claims to verdicts on them; docs/verdicts.md gives the rules."""
