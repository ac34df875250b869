# conda env create -f environment.yml, run from this folder.
# The libraries come through pip, as ngsolve and CadQuery each bring their own build of Open CASCADE that way.
name: cadmodels
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - cadquery>=2.8,<2.9
      - charset-normalizer>=3.4,<4
      - ezdxf>=1.4.5,<2
      - fluids>=1.3,<2
      - fonttools>=4.60
      - matplotlib>=3.10
      - ngsolve>=6.2.2608,<6.3
      - numpy>=2.4,<3
      - openpyxl>=3.1,<4
      - pillow>=11
      - pint>=0.25,<1
      - platformdirs>=4
      - pydantic>=2.12,<3
      - PyNiteFEA>=3.2,<4
      - rich>=14
      - scipy>=1.17,<2
      - threadpoolctl>=3.5
      - trimesh>=5.2,<6
      - typer>=0.29,<1
      - typst>=0.15,<0.16
      # For the tests
      - distributed>=2026.1
      - hatchling
      - mypy>=2.5,<2.6
      - pypdf>=7
      - pytest>=9
      - pytest-xdist>=3.8
      - PyYAML>=6
      - ruff>=0.17,<0.18
      - sectionproperties>=3.10,<4
      - -e .
