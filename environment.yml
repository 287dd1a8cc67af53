# All that building and testing need, for a machine on which you are not root:
#   conda env create -f environment.yml && conda activate snapsweep
name: snapsweep
channels:
  - conda-forge
  - nodefaults
dependencies:
  - c-compiler
  - cxx-compiler
  - cmake
  - ninja
  - catch2
  - cli11
  - cminpack
  - eigen
  - expat
  - fmt
  - hdf5=*=nompi*
  - libboost-headers
  - libxlsxwriter
  - libzip
  - muparser
  - nlopt
  - tomlplusplus
  - xsimd
  - python<3.15  # PyPI has no h5py for later ones
  - pip
