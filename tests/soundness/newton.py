"""The judge's own root finding: damped Gauss-Newton, which copes with loose, surplus and singular systems alike.

Residuals and distances here are fractions of the sketch's size."""

import gmpy2
import numpy

from arithmetic import FINE, ROUGH
from meaning import Figure

MET = 1e-11  # in doubles: worth a closer look
EXACT = 1e-48  # in 400 bits: no sketch that is grown misses by less without meeting
REGULAR = 1e-4  # a singular value above this is not that of a double root found in doubles


class System:
    """Some constraints of a sketch. Rough figures are the columns of an array; a fine one is a list."""

    def __init__(self, sketch, constraints=None):
        self.sketch, self.size, self.n = sketch, sketch.size, len(sketch.unknowns)
        self.constraints = sketch.constraints if constraints is None else constraints

    def column(self, places):
        return numpy.array([places[name][axis] for name, axis in self.sketch.unknowns], float)

    def residuals(self, x, parameters=None):
        figure = Figure(self.sketch, ROUGH, x, parameters)
        rows = [row for item in self.constraints for row in figure.residuals(item)]
        table = numpy.zeros((len(rows) + 1, *x.shape[1:]))
        for index, row in enumerate(rows):
            table[index] = row
        return numpy.nan_to_num(table / self.size, nan=1e3, posinf=1e3, neginf=1e3)

    def linearised(self, x, parameters=None):
        """The residuals and the Jacobian, with the figure as the first index."""
        step = 1e-6
        shifts = numpy.hstack([numpy.zeros((self.n, 1)), numpy.eye(self.n), -numpy.eye(self.n)]) * step * self.size
        table = self.residuals(x[:, None, :] + shifts[:, :, None], parameters).transpose(2, 0, 1)
        return table[:, :, 0], (table[:, :, 1:self.n + 1] - table[:, :, self.n + 1:]) / (2 * step)

    def singular_values(self, x, parameters=None):
        """As many for each figure as there are unknowns, the least last; and the directions that they belong to."""
        jacobian = self.linearised(x, parameters)[1]
        padded = numpy.concatenate([jacobian, numpy.zeros((x.shape[1], self.n, self.n))], axis=1)
        return numpy.linalg.svd(padded, full_matrices=False)[1:]

    def search(self, x, parameters=None, rounds=40):
        """Where each start ends, and by how much it misses there."""
        x, active = x.copy(), numpy.arange(x.shape[1])
        for _ in range(rounds if self.n else 0):
            residuals, jacobian = self.linearised(x[:, active], {k: v[active] for k, v in (parameters or {}).items()})
            transposed, squares = jacobian.transpose(0, 2, 1), (residuals ** 2).sum(axis=1)
            normal = transposed @ jacobian
            damping = 0.05 * squares + 1e-14 * (1 + normal.max(axis=(1, 2)))
            step = numpy.linalg.solve(normal + damping[:, None, None] * numpy.eye(self.n),
                                      transposed @ residuals[:, :, None])[:, :, 0].T
            x[:, active] -= step * self.size
            active = active[(squares > 1e-28) & (abs(step).max(axis=0) > 1e-11)]
            if not active.size:
                break
        return x, abs(self.residuals(x, parameters)).max(axis=0)

    def fine_residuals(self, x, parameters=None):
        figure = Figure(self.sketch, FINE, x, parameters)
        rows = [row / self.size for item in self.constraints for row in figure.residuals(item)]
        return numpy.array([row if gmpy2.is_finite(row) else gmpy2.mpfr(1000) for row in rows] + [gmpy2.mpfr(0)])

    def miss(self, x):
        return abs(self.fine_residuals(x)).max()

    def polished(self, start):
        """The exact solution that `start` is a rounding of, if it is a short decimal or a regular root. Quick."""
        short = numpy.array([gmpy2.mpfr(f"{value:.9f}") for value in start])
        if abs(short - start).max(initial=0) < 1e-14 * self.size and self.miss(short) < EXACT:
            return short
        x = numpy.array([gmpy2.mpfr(value) for value in start])
        inverse = numpy.linalg.pinv(self.linearised(start[:, None])[1][0], 1e-7) * self.size
        last = 1
        while True:
            residuals = self.fine_residuals(x)
            miss = abs(residuals).max()
            if miss < EXACT:
                return x
            if miss > last / 100 or not self.n:
                return None
            x, last = x - inverse @ residuals.astype(float), miss

    def refined(self, start, rounds=70):
        """An exact solution near `start`, singular or not, or None."""
        x = self.polished(start)
        if x is not None or not self.n:
            return x
        x, lengths, misses = numpy.array([gmpy2.mpfr(value) for value in start]), [], []
        for _ in range(rounds):
            residuals = self.fine_residuals(x)
            misses.append(abs(residuals).max())
            if misses[-1] < EXACT:
                return x
            if len(misses) > 12 and min(misses[-10:]) > min(misses[:-10]) / 2:
                break
            step = self.fine_step(x, residuals)
            lengths.append(abs(step).max())
            x = x - step * leap(lengths) * self.size
        return None

    def fine_step(self, x, residuals):
        shift = gmpy2.mpfr(2) ** -190
        transposed = numpy.array([(self.fine_residuals(x + row * shift * self.size) - residuals) / shift
                                  for row in numpy.eye(self.n)])
        damping = numpy.eye(self.n) * (residuals @ residuals + shift ** 2 * 1e20)
        rows = numpy.column_stack([transposed @ transposed.T + damping, transposed @ residuals])
        for i in range(self.n):
            pivot = rows[i] / rows[i, i]
            rows[:, i:] -= numpy.outer(rows[:, i], pivot[i:])
            rows[i] = pivot
        return rows[:, -1]


def leap(lengths):
    """Towards a multiple root the steps shrink by a steady ratio, so their sum can be taken at once."""
    if len(lengths) < 3 or not all(lengths[-3:]):
        return 1
    before, ratio = lengths[-2] / lengths[-3], lengths[-1] / lengths[-2]
    order = round(1 / (1 - ratio)) if 0.4 < ratio < 0.9 and abs(ratio - before) < 0.01 else 1
    if order > 1:
        lengths.clear()
    return order
