"""``python -m railcase``, for machines that do not allow the launcher executable."""

from railcase.cli import main

if __name__ == "__main__":
    main()
