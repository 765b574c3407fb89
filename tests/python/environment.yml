channels: [conda-forge, nodefaults]
dependencies:
  - python=3.12
  # An older one is chosen otherwise, with which Python cannot import sqlite3.
  - sqlite>=3.45
  - pip
  - hatchling
  - pytest
  - pytest-cov
  - ruff
  - mypy
  - pandas-stubs
  - numpy
  - scipy
  - pandas
  - geopandas
  - pyarrow
  - networkx>=3.6
  - distributed
  - joblib
  - psutil
