"""Starts `subshift-kernel` for Jupyter."""
