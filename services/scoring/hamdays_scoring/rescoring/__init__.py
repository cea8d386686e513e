"""Scoring everybody again under a new setup, in slices that live QSOs can pass."""
