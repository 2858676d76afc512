"""`python -m confined_column` is `confine`."""

from confined_column.cli import main

if __name__ == "__main__":
    main()
