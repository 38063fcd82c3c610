"""Times a routine of a compiled library, and prints its best time in microseconds: libraries.py zgttrs|fftw PATH SIZE"""
import ctypes
import random
import sys
import timeit

routine, library, size = sys.argv[1], ctypes.CDLL(sys.argv[2]), int(sys.argv[3])


def complex_array(values):
    return (ctypes.c_double * (2 * len(values)))(*(part for value in values for part in (value.real, value.imag)))


def zgttrs():
    """Eight systems, factored beforehand. Each right side is copied in, since the routine overwrites it."""
    n, one, info = (ctypes.byref(ctypes.c_int(value)) for value in (size, 1, 0))
    load, work = complex_array([1 + 0j] * size), complex_array([0j] * size)
    systems = [[complex_array([value] * size) for value in (1 + 0j, -2 + (1 + j) * (0.1 + 0.2j), 1 + 0j, 0j)] + [(ctypes.c_int * size)()] for j in range(8)]
    for system in systems:
        library.zgttrf_(n, *system, info)

    def solve():
        for system in systems:
            ctypes.memmove(work, load, 16 * size)
            library.zgttrs_(b"N", n, one, *system, work, n, info, ctypes.c_size_t(1))

    return solve, 1


def fftw():
    """A measured plan, out of place, repeated inside the library so that the call from Python costs nothing."""
    library.fftw_plan_many_dft.restype = library.fftw_alloc_complex.restype = ctypes.c_void_p
    source, target = (ctypes.c_void_p(library.fftw_alloc_complex(ctypes.c_size_t(size))) for _ in range(2))
    repeats = max(1, 2**16 // size)
    plan = ctypes.c_void_p(library.fftw_plan_many_dft(1, ctypes.byref(ctypes.c_int(size)), repeats, source, None, 1, 0, target, None, 1, 0, -1, 0))
    ctypes.memmove(source, complex_array([complex(random.random(), random.random()) for _ in range(size)]), 16 * size)
    return lambda: library.fftw_execute(plan), repeats


run, count = {"zgttrs": zgttrs, "fftw": fftw}[routine]()
print(1e6 * min(timeit.repeat(run, number=5, repeat=100)) / (5 * count))
