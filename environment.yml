# conda env create -f environment.yml, run from this folder.
name: cadmodels
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  # PyPI's build loads the system's libexpat, which breaks conda's Python.
  - cadquery=2.8
  - pip
  # This brings the other libraries that pyproject.toml lists.
  - pip:
      - -e .
