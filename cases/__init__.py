"""What a user describes: the validated case, reading it, and the bundled specimens. Internal."""

__all__: list[str] = []
