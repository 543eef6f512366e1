"""`npm run generate` writes this file from package.json."""

__version__ = "0.1.0"
