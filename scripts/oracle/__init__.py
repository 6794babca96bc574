"""The parts of scripts/check-compilers. Each language is a package that fulfils `Language`."""
