"""Names for array types."""

import numpy as np

Floats = np.ndarray
Ints = np.ndarray
Mask = np.ndarray
Precision = type[np.float32] | type[np.float64]
