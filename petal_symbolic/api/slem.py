"""The SLEM and the spectrum of a network."""

from ..numeric.slem import Slem as Slem
from ..numeric.slem import slem as slem
from ..numeric.spectrum import Spectrum as Spectrum
from ..numeric.spectrum import spectrum as spectrum
