"""A checker written from SPEC.md alone. Each module follows one of its sections."""
